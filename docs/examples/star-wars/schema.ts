import { setTimeout } from 'node:timers/promises'
import { GraphQLLiveDirective } from '@n1ru4l/graphql-live-query'
import * as c from 'casewire'
import { connection, graphqlTypes, listFilter } from 'casewire/graphql'
import type DataLoader from 'dataloader'
import {
  DirectiveLocation,
  GraphQLBoolean,
  GraphQLDirective,
  GraphQLInt,
  GraphQLString,
  specifiedDirectives,
} from 'graphql'
import { connectionFromArray } from 'graphql-relay'
import { Character, CharacterId, Droid, Human, HumanPatch, Person, Planet, Search } from './model.js'
import type { Store } from './store.js'

export interface Context {
  readonly store: Store
  readonly homes: DataLoader<string, Planet | null>
}

export const gql = graphqlTypes<Context>()

gql.id(CharacterId)
gql.interface(Person, { implementers: [Human, Droid], resolveType: (person) => ('bounty' in person ? Human : Droid) })

const Friends = connection(Character)
const PersonFilter = listFilter(Person)

gql.extend(Person, () => ({
  friends: gql.field({
    args: { filter: c.skippable(PersonFilter), ...Friends.args },
    returns: Friends,
    weight: 1,
    resolve(person, { filter, ...paging }, { store }) {
      const passes = PersonFilter.predicate(filter)
      return connectionFromArray(
        store.characters.filter(({ value }) => value.id !== person.id && passes(value)),
        paging,
      )
    },
  }),
}))

gql.extend(Human, () => ({
  homePlanet: gql.field({ returns: c.nullable(Planet), resolve: (human, _args, { homes }) => homes.load(human.id) }),
}))

/** The usual `@stream`, with the two arguments by which FSharp.Data.GraphQL asks for batches. */
export const StreamDirective = new GraphQLDirective({
  name: 'stream',
  locations: [DirectiveLocation.FIELD],
  args: {
    if: { type: GraphQLBoolean, defaultValue: true },
    label: { type: GraphQLString },
    initialCount: { type: GraphQLInt, defaultValue: 0 },
    preferredBatchSize: { type: GraphQLInt },
    interval: { type: GraphQLInt },
  },
})

export const schema = gql.schema({
  directives: [...specifiedDirectives, GraphQLLiveDirective, StreamDirective],
  query: {
    characters: gql.field({
      args: { search: c.field(Search, { default: Search.of.All() }) },
      returns: c.array(Character),
      resolve: (_root, { search }, { store }) =>
        store.characters.filter(({ value: person }) =>
          Search.match(search, {
            All: () => true,
            Id: ({ value }) => person.id === value,
            NameStart: ({ value }) => person.name.startsWith(value),
            Episode: ({ value }) => person.appearsIn.includes(value),
          }),
        ),
    }),
    roll: gql.field({
      description: 'The characters one by one; try it with @stream.',
      returns: c.array(Character),
      async *resolve(_root, _args, { store }) {
        for (const character of store.characters) yield await setTimeout(10, character)
      },
    }),
  },
  mutation: {
    patchHuman: gql.field({
      args: { id: CharacterId, patch: HumanPatch },
      returns: c.nullable(Human),
      resolve: (_root, { id, patch }, { store }) => store.patch(id, patch),
    }),
  },
  subscription: {
    humanChanged: gql.subscription({
      args: { id: CharacterId },
      returns: Human,
      subscribe: (_root, { id }, { store }) => store.changes.subscribe('human', id),
    }),
  },
})
