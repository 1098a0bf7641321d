import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { graphqlSync, parse, printSchema } from 'graphql'

/** A schema whose one field takes `arg`. `send` gives what the resolver got, or the errors. */
export function receiver(arg, gql = graphqlTypes()) {
  let received
  const resolve = (_source, args) => {
    received = args
    return true
  }
  const types = [gql.input(c.decimal), gql.input(c.int64)]
  const schema = gql.schema({ types, query: { take: gql.field({ args: { arg }, returns: c.boolean, resolve }) } })
  const type = schema.getQueryType().getFields().take.args[0].type
  const send = (source, variableValues) => {
    received = undefined
    const { errors } = graphqlSync({ schema, source, variableValues })
    return errors ? { errors } : received
  }
  return {
    schema,
    type,
    send,
    literal: (text) => send(`{ take(arg: ${text}) }`),
    variable: (value) => send(`query ($v: ${type}) { take(arg: $v) }`, { v: value }),
    check: (source, variableValues) => gql.checkInputs({ schema, document: parse(source), variableValues }),
  }
}

/** What a client gets for a value, as plain JSON. */
export function served(returns, value, selection = '', gql = graphqlTypes()) {
  const schema = gql.schema({ query: { it: gql.field({ returns, resolve: () => value }) } })
  const { data, errors } = graphqlSync({ schema, source: `{ it ${selection} }` })
  return errors ? { errors } : JSON.parse(JSON.stringify(data.it))
}

/** The printed schema on one line. */
export const sdlOf = (schema) => printSchema(schema).replace(/\s+/g, ' ')
