import { createServer, type Server } from 'node:http'
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream'
import { NoLiveMixedWithDeferStreamRule } from '@n1ru4l/graphql-live-query'
import * as c from 'casewire'
import { inBatches, queryWeightRule } from 'casewire/graphql'
import DataLoader from 'dataloader'
import { execute, GraphQLError, getDirectiveValues, specifiedRules, validate, visit } from 'graphql'
import { useServer } from 'graphql-ws/use/ws'
import { createYoga, type GraphQLParams, type Plugin } from 'graphql-yoga'
import { WebSocketServer } from 'ws'
import { type Context, gql, StreamDirective, schema } from './schema.js'
import type { Store } from './store.js'

const body = c.serializer(c.json, { maxBytes: 1_000_000 })
const weightRule = queryWeightRule(3)

/** Reads a request's JSON without rounding any number. */
const losslessRequests: Plugin = {
  onRequestParse({ request, setRequestParser }) {
    if (request.method !== 'POST' || !request.headers.get('content-type')?.startsWith('application/json')) return
    setRequestParser(async () => {
      const parsed = body.parse(await request.arrayBuffer())
      if (parsed._tag === 'Right') return parsed.right as GraphQLParams
      throw new GraphQLError(parsed.left.message, { extensions: { http: { status: 400 } } })
    })
  },
  onExecute({ args }) {
    args.variableValues = gql.fitVariables(args)
  },
  onSubscribe({ args }) {
    args.variableValues = gql.fitVariables(args)
  },
}

/** Refuses a request that is too heavy or has any bad input, before any of its fields runs. */
const checkedRequests: Plugin = {
  onValidate: ({ addValidationRule }) => addValidationRule(weightRule),
  onExecute({ args, setResultAndStopExecution }) {
    const errors = gql.checkInputs(args)
    if (errors.length > 0) setResultAndStopExecution({ errors })
  },
}

/** Sends a stream's items in the batches that its directive asks for. One answer has one pace, that of the last. */
const batchedStreams: Plugin = {
  onExecute: ({ args }) => ({
    onExecuteDone({ result, setResult }) {
      if (!(Symbol.asyncIterator in result)) return
      let pace: { size?: number; interval?: number } | undefined
      visit(args.document, {
        Field(node) {
          const { preferredBatchSize: size, interval } = Object(
            getDirectiveValues(StreamDirective, node, args.variableValues),
          )
          if (size > 0 || interval > 0)
            pace = { size: size > 0 ? size : undefined, interval: interval > 0 ? interval : undefined }
        },
      })
      if (pace) setResult(inBatches(result, pace))
    },
  }),
}

export function createStarWarsServer(store: Store, { lossless = true } = {}): Server {
  const context = (): Context => ({ store, homes: new DataLoader((ids) => store.homesOf(ids)) })
  const liveQueries: Plugin = {
    onValidate: ({ addValidationRule }) => addValidationRule(NoLiveMixedWithDeferStreamRule),
    onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn(store.live.makeExecute(executeFn)),
  }
  const plugins = [
    ...(lossless ? [losslessRequests] : []),
    checkedRequests,
    useDeferStream(),
    batchedStreams,
    liveQueries,
  ]
  const server = createServer(createYoga({ schema, context, plugins, graphiql: { subscriptionsProtocol: 'WS' } }))
  useServer(
    {
      schema,
      context,
      execute: store.live.makeExecute(execute),
      validate: (_schema, document) => validate(schema, document, [...specifiedRules, weightRule]),
    },
    new WebSocketServer({ server, path: '/graphql' }),
  )
  return server
}
