/**
 * Finding a late tag, or all the members of an untagged case, means going over an object twice. Most objects show
 * their case sooner, by a key that no other case has. Reading that case proves the guess: its tag must match, or no
 * key of another case may turn up. After a failure the document is read once more, with no guesses.
 */
import { Ascii } from '../json/ascii.js'
import { Names } from '../json/names.js'
import type { Reader } from '../json/reader.js'
import { formsOf } from '../plan/forms.js'
import type { Choice, Struct, WireObject } from '../plan/plan.js'

export interface Clues {
  /** The case that each telling key stands for, and `TAG` for the tag's key. */
  readonly keys: Names
  /** The case of each string tag. */
  readonly tags: Names | undefined
  /** For untagged cases, every key that any of them has. */
  readonly rivals: Names | undefined
}

const TAG = 2 ** 20

export function cluesOf(
  choice: Choice,
  numberOf: (struct: Struct) => number,
  tags: Names | undefined,
): Clues | undefined {
  const dispatch = choice.dispatch.object
  const objectsOf = (struct: Struct): WireObject[] =>
    formsOf(struct).flatMap(({ wire }) => (wire?.kind === 'object' ? wire : []))
  const owners = new Map<string, number>()
  const claim = (struct: Struct, isSafe: boolean): void => {
    const number = isSafe ? numberOf(struct) : -1
    for (const key of objectsOf(struct).flatMap((object) => [...object.table.exact.keys()])) {
      owners.set(key, (owners.get(key) ?? number) === number ? number : -1)
    }
  }
  if (dispatch?.by === 'members' && !dispatch.names.ignoreCase) {
    // An alias or a rest member would let a key pass that counts towards another case.
    const isPlain = (object: WireObject): boolean =>
      typeof object.others === 'string' && object.table.exact.size === object.members.length
    for (const { struct } of dispatch.candidates) {
      claim(struct, objectsOf(struct).length === 1 && objectsOf(struct).every(isPlain))
    }
  } else if (dispatch?.by === 'tag' && dispatch.places.length === 1) {
    const [{ path, asKey, firstOnly, structs }] = dispatch.places
    if (asKey || firstOnly || path.length !== 1) return undefined
    // A case that does not read its tag again cannot prove a guess.
    for (const struct of structs)
      claim(
        struct,
        objectsOf(struct).every(({ first }) => !first),
      )
    for (const key of (path[0] as Names).exact.keys()) owners.set(key, TAG)
  } else return undefined
  return {
    keys: new Names([...owners].filter(([, number]) => number >= 0)),
    tags,
    rivals: dispatch.by === 'members' ? dispatch.names : undefined,
  }
}

/** The number of the likely case of the value at the cursor, or -1. The cursor stays where it is. */
export function guess({ keys, tags, rivals }: Clues, reader: Reader, depth: number): number {
  const start = reader.pos
  if (!reader.mayGuess || reader.bytes[start] !== Ascii.OpenObject) return -1
  let number = reader.seekMember(keys, depth, false)
  if (number === TAG) {
    number = tags && reader.peek() === Ascii.Quote ? tags.match(reader.view, reader.pos + 1, reader.lastWord) : -1
  } else if (number >= 0) reader.hasGuessed = true
  if (number >= 0 && rivals) reader.rivals[depth] = rivals
  reader.pos = start
  return number
}

export function withGuesses(read: (reader: Reader) => unknown): (reader: Reader) => unknown {
  return (reader) => {
    const start = reader.pos
    try {
      return read(reader)
    } catch (thrown) {
      if (!reader.hasGuessed) throw thrown
      reader.mayGuess = reader.hasGuessed = false
      reader.rivals.length = 0
      reader.pos = start
      return read(reader)
    }
  }
}
