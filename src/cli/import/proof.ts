/** Shows that the module reads and writes what the project's own serializer does. */
import { compileFunction } from 'node:vm'
import * as noda from '../../nodatime/index.js'
import * as c from '../../node.js'
import { Failure } from '../failure.js'
import type { Sample } from './model.js'
import type { Generated } from './module.js'
import type { Session } from './session.js'

interface Loaded {
  readonly options: c.Options
  readonly codecs: readonly c.AnyCodec[]
  readonly rules: readonly ((library: typeof c) => c.AnyCodec)[]
}

export interface Verdict {
  readonly documents: number
  /** Why each type that is not proved is not. */
  readonly unproved: ReadonlyMap<string, string>
}

const brief = (text: string, from = 0): string => {
  const line = text.slice(from).replace(/\s*\n\s*/g, ' ')
  return `${from > 0 ? '…' : ''}${line.slice(0, 300)}${line.length > 300 ? '…' : ''}`
}

function difference(theirs: string, ours: string): string {
  let at = 0
  while (theirs[at] === ours[at]) at++
  const from = Math.max(0, at - 40)
  return `it differs at character ${at + 1}\n  .NET: ${brief(theirs, from)}\n  ours: ${brief(ours, from)}`
}

/** Runs the very codecs that are printed. Samples keep to the types and not to the rules, which are proved apart. */
export async function prove(
  generated: Generated,
  session: Session,
  own: ReadonlyMap<string, unknown>,
): Promise<Verdict> {
  const { instances, isLoose } = generated
  const withoutRules = { ...c, refine: (codec: unknown) => codec }
  const { options, codecs, rules }: Loaded = compileFunction(generated.script, ['c', 'noda', 'own'])(
    withoutRules,
    noda,
    own,
  )
  const all = await session.ask<Sample[][]>(
    { command: 'samples', ids: instances.map(({ id }) => id) },
    'A constructor or a converter of the project',
  )

  const faults = new Map<string, string>()
  const unproved = new Map<string, string>()
  const respelt: { id: string; json: string; ours: string }[] = []
  let documents = 0
  for (const [index, { id, key }] of instances.entries()) {
    const samples = all[index]
    const sound = samples.filter(({ fault }) => fault === undefined)
    const lacking = samples.find((each) => !sound.some((other) => other.case === each.case))
    if (lacking)
      unproved.set(
        key,
        `${lacking.json === undefined ? '.NET cannot write it' : 'It serves as an answer, but .NET cannot read its own JSON'}: ${brief(lacking.fault ?? '')}`,
      )
    let serializer: c.Serializer<unknown>
    try {
      serializer = c.serializer(codecs[index], { ...options, compile: false })
    } catch (error) {
      faults.set(id, (error as Error).message)
      continue
    }
    // What .NET only writes must still be read here, unless it is known to change the value.
    for (const { json } of sound.length > 0
      ? sound
      : samples.filter(({ fault }) => !fault?.includes('another value'))) {
      if (json === undefined) continue
      documents++
      try {
        const ours = serializer.stringify(serializer.parseOrThrow(json))
        if (ours !== json && isLoose) respelt.push({ id, json, ours })
        else if (ours !== json) faults.set(id, `${difference(json, ours)}\n  in:   ${brief(json)}`)
      } catch (error) {
        faults.set(id, `${(error as Error).message.split('\n')[0]}\n  in:   ${brief(json)}`)
      }
    }
  }

  // Where the bytes are the same, .NET has read them already, as its own.
  const echoes = await session.ask<string[]>(
    { command: 'echo', ids: respelt.map(({ id }) => id), documents: respelt.map(({ ours }) => ours) },
    'A converter of the project',
  )
  for (const [index, { id, json, ours }] of respelt.entries()) {
    if (echoes[index] !== json)
      faults.set(id, `.NET reads ours as ${brief(echoes[index])}\n  .NET: ${brief(json)}\n  ours: ${brief(ours)}`)
  }
  for (const [index, { where, probes }] of generated.rules.entries()) {
    const { parse } = c.serializer(rules[index](c), { ...options, compile: false })
    const wrong = probes.find(({ json, isValid }) => (parse(json)._tag === 'Right') !== isValid)
    if (wrong)
      faults.set(where, `.NET ${wrong.isValid ? 'takes' : 'refuses'} ${brief(wrong.json)}, and the rule does not`)
  }

  if (faults.size === 0) return { documents, unproved }
  // A type comes after those that it holds, so the first faults are the causes.
  const shown = [...faults].slice(0, 5).map(([id, fault]) => `${id}: ${fault}`)
  const way =
    'Give the first of them a codec of your own under "codecs" in casewire.config.json, or leave it out with --exclude.'
  throw new Failure(
    [`The proof failed for ${faults.size} of ${instances.length} types, and nothing was written.`, ...shown, way].join(
      '\n\n',
    ),
  )
}
