import * as c from 'casewire'

export const CharacterId = c.wrapper('CharacterId', c.string)
export const Episode = c.enumeration('Episode', ['NewHope', 'Empire', 'Jedi'])
export const Planet = c.record('Planet', { name: c.string, population: c.int64 })

export const Address = c.refine(
  c.record('Address', { planet: c.refine(c.string, c.minLength(1)), city: c.string, level: c.skippable(c.int32) }),
  c.check(({ planet, level }) =>
    planet === 'Coruscant' && level === undefined
      ? [{ path: ['level'], message: 'an address on Coruscant needs a level' }]
      : [],
  ),
)

const person = { id: CharacterId, name: c.string, appearsIn: c.array(Episode) }

export const Person = c.record('Person', person)
export const Human = c.record('Human', { ...person, bounty: c.int64, address: c.nullable(Address) })
export const Droid = c.record('Droid', { ...person, primaryFunction: c.string })
export const Character = c.union('Character', { Human, Droid })

export const Search = c.union('Search', { All: {}, Id: CharacterId, NameStart: c.string, Episode })

/** A member that is left out stays as it is; `address: null` clears it. */
export const HumanPatch = c.record('HumanPatch', {
  name: c.skippable(c.refine(c.string, c.minLength(1))),
  bounty: c.skippable(c.refine(c.int64, c.min(0n))),
  address: c.skippable(c.nullable(Address)),
})

export type Human = c.Infer<typeof Human>
export type Planet = c.Infer<typeof Planet>
export type Character = c.Infer<typeof Character>
