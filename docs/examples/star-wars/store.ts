import { InMemoryLiveQueryStore } from '@n1ru4l/in-memory-live-query-store'
import { createPubSub } from 'graphql-yoga'
import { Character, CharacterId, type Human, type Planet } from './model.js'

const appearsIn = ['NewHope', 'Empire', 'Jedi'] as const
const human = (id: string, name: string) =>
  Character.of.Human({ id: CharacterId.of(id), name, appearsIn, bounty: 0n, address: null })
const droid = (id: string, name: string, primaryFunction: string) =>
  Character.of.Droid({ id: CharacterId.of(id), name, appearsIn, primaryFunction })

const HOMES: Record<string, Planet | undefined> = {
  luke: { name: 'Tatooine', population: 200_000n },
  leia: { name: 'Alderaan', population: 2_000_000_000n },
  han: { name: 'Corellia', population: 3_000_000_000n },
}

/** Stands for a database. */
export class Store {
  readonly characters: Character[] = [
    human('luke', 'Luke Skywalker'),
    human('leia', 'Leia Organa'),
    human('han', 'Han Solo'),
    droid('r2', 'R2-D2', 'Astromech'),
    droid('3po', 'C-3PO', 'Protocol'),
  ]
  readonly changes = createPubSub<{ human: [id: string, human: Human] }>()
  /** Knows which open `@live` queries have read which objects, by their type and id. */
  readonly live = new InMemoryLiveQueryStore()
  /** The ids of each fetch of home planets. */
  readonly fetches: (readonly string[])[] = []

  async homesOf(ids: readonly string[]): Promise<(Planet | null)[]> {
    this.fetches.push(ids)
    return ids.map((id) => HOMES[id] ?? null)
  }

  patch(id: string, patch: Partial<Human>): Human | null {
    const index = this.characters.findIndex(({ value }) => value.id === id)
    const found = this.characters[index]
    if (found?._tag !== 'Human') return null
    const changed = { ...found.value, ...patch }
    this.characters[index] = Character.of.Human(changed)
    this.changes.publish('human', id, changed)
    void this.live.invalidate(`Human:${id}`)
    return changed
  }
}
