import type { Member, WireObject } from '../runtime/plan.js'
import { type Code, joined, js } from './code.js'
import type { Program } from './program.js'

/** Tracks which members of an object have come, a bit each. */
export class Presence {
  private readonly words: Code[]

  constructor(
    private readonly program: Program,
    private readonly object: WireObject,
  ) {
    this.words = Array.from({ length: Math.ceil(object.members.length / 30) }, () => program.fresh('seen'))
  }

  declare(): Code[] {
    return this.words.map((word) => js`let ${word} = 0`)
  }

  note(index: number): Code[] {
    const [word, bit] = [this.words[Math.floor(index / 30)], 1 << (index % 30)]
    const refuseRepeat = this.object.unique ? [js`if ((${word} & ${bit}) !== 0) ${this.program.giveUp}`] : []
    return [...refuseRepeat, js`${word} |= ${bit}`]
  }

  check(): Code[] {
    const maskOf = (members: readonly Member[]): number =>
      members.reduce((mask, { required }, bit) => (required ? mask | (1 << bit) : mask), 0)
    const lacks = this.words.flatMap((word, index) => {
      const mask = maskOf(this.object.members.slice(index * 30, index * 30 + 30))
      return mask === 0 ? [] : js`(${word} & ${mask}) !== ${mask}`
    })
    return lacks.length === 0 ? [] : [js`if (${joined(lacks, ' || ')}) ${this.program.giveUp}`]
  }
}
