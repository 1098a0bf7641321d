// Written by casewire graphql. Do not edit it: change the documents, and run the command again.
import * as c from 'casewire'
import { operation } from 'casewire/graphql-client'

export const Named = c.record('Person', { id: c.string, name: c.string })
export type Named = c.Infer<typeof Named>

const oneOf = {
  options: { unionEncoding: 'externalTag', unwrapSingleFieldCases: true, unwrapSingleCaseUnions: false },
} as const

export const Episode = c.enumeration('Episode', ['NewHope', 'Empire', 'Jedi'])
export type Episode = c.Infer<typeof Episode>

export const SearchInput = c.union(
  'SearchInput',
  { all: c.boolean, id: c.string, nameStart: c.string, episode: Episode },
  oneOf,
)
export type SearchInput = c.Infer<typeof SearchInput>

const byTypename = {
  discriminant: '__typename',
  options: { unionEncoding: 'internalTag', namedFields: true, tagName: '__typename', unwrapSingleCaseUnions: false },
} as const

export const Characters = /* @__PURE__ */ operation({
  name: 'Characters',
  document: `
    query Characters($search: SearchInput!) {
      characters(search: $search) {
        __typename
        ...Named
        ... on Human {
          home: homePlanet {
            population
          }
        }
        ... on Droid {
          primaryFunction
        }
      }
    }

    fragment Named on Person {
      id
      name
    }
  `,
  variables: c.record('variables', { search: SearchInput }),
  data: c.record('Query', {
    characters: c.array(c.union(
      'Character',
      {
        Droid: { id: c.string, name: c.string, primaryFunction: c.string },
        Human: { id: c.string, name: c.string, home: c.nullable(c.record('Planet', { population: c.int64 })) },
        Unknown: c.unknownCase,
      },
      byTypename,
    )),
  }),
})

export const AddressInput = c.record('AddressInput', {
  planet: c.string,
  city: c.string,
  level: c.skippable(c.nullable(c.int32)),
})
export type AddressInput = c.Infer<typeof AddressInput>

export const HumanPatchInput = c.record('HumanPatchInput', {
  name: c.skippable(c.nullable(c.string)),
  bounty: c.skippable(c.nullable(c.int64)),
  address: c.skippable(c.nullable(AddressInput)),
})
export type HumanPatchInput = c.Infer<typeof HumanPatchInput>

export const PatchHuman = /* @__PURE__ */ operation({
  name: 'PatchHuman',
  document: `
    mutation PatchHuman($id: ID!, $patch: HumanPatchInput!) {
      patchHuman(id: $id, patch: $patch) {
        bounty
      }
    }
  `,
  variables: c.record('variables', { id: c.string, patch: HumanPatchInput }),
  data: c.record('Mutation', { patchHuman: c.nullable(c.record('Human', { bounty: c.int64 })) }),
})

export const HumanChanged = /* @__PURE__ */ operation({
  name: 'HumanChanged',
  document: `
    subscription HumanChanged($id: ID!) {
      humanChanged(id: $id) {
        name
        bounty
      }
    }
  `,
  variables: c.record('variables', { id: c.string }),
  data: c.record('Subscription', { humanChanged: c.record('Human', { name: c.string, bounty: c.int64 }) }),
})

export const Bounty = /* @__PURE__ */ operation({
  name: 'Bounty',
  document: `
    query Bounty($id: ID!) @live {
      characters(search: {id: $id}) {
        __typename
        ... on Human {
          id
          bounty
        }
      }
    }
  `,
  variables: c.record('variables', { id: c.string }),
  data: c.record('Query', {
    characters: c.array(c.union(
      'Character',
      { Droid: {}, Human: { id: c.string, bounty: c.int64 }, Unknown: c.unknownCase },
      byTypename,
    )),
  }),
})

const characterFields = { id: c.string, name: c.string }

export const Roll = /* @__PURE__ */ operation({
  name: 'Roll',
  document: `
    fragment Named on Person {
      id
      name
    }

    query Roll {
      roll @stream(preferredBatchSize: 2, interval: 5000) {
        __typename
        ...Named
      }
    }
  `,
  variables: c.record('variables', {}),
  data: c.record('Query', {
    /** The characters one by one; try it with \@stream. */
    roll: c.array(c.union(
      'Character',
      { Droid: characterFields, Human: characterFields, Unknown: c.unknownCase },
      byTypename,
    )),
  }),
})
