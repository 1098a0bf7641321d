import { outcome } from '../support/engines.js'
import { trySerializer } from '../support/random-codecs.js'
import { DIFFERENCES } from './differences.js'
import { optionsOf } from './requests.js'
import { samples, zoo } from './zoo.js'

/** What we answer where the peer was asked the same: `{ json }`, `{ issue }`, or `{ refused }` for the set-up. */
function answer(serializer, { type, json }) {
  if (!serializer) return { refused: true }
  const { value, issues } = outcome(() =>
    serializer.stringify(json === null ? samples[type] : serializer.parseOrThrow(json)),
  )
  return issues ? { issue: issues[0] } : { json: value }
}

/**
 * Compares our answers with the peer's. A valid document must come back from both as the same bytes; a damaged one
 * must be refused by both, or written again alike. Anything else must be one of the named differences.
 */
export function judge(requests, answers, { compile }) {
  const verdict = { agreed: 0, differences: {}, faults: [] }
  for (const [at, request] of requests.entries()) {
    if (request.preset === 'fableClient') continue
    const options = { ...optionsOf(request), compile }
    const serializers = new Map(
      [...new Set(request.documents.map(({ type }) => type))].map((type) => [type, trySerializer(zoo[type], options)]),
    )
    for (const [index, document] of request.documents.entries()) {
      const [ours, peer] = [answer(serializers.get(document.type), document), answers[at][index]]
      const expected =
        document.damage || document.json === null || options.dictionaryKeyNaming ? peer.json : document.json
      const readsSample =
        document.json !== null ||
        peer.json === undefined ||
        answer(serializers.get(document.type), { ...document, json: peer.json }).json === peer.json
      if (
        !ours.refused &&
        ours.json === expected &&
        peer.json === expected &&
        readsSample &&
        (document.damage || expected !== undefined)
      ) {
        verdict.agreed++
        continue
      }
      const context = { ...document, preset: request.preset, options, ours, peer }
      const name = Object.keys(DIFFERENCES).find((each) => DIFFERENCES[each](context))
      if (name) verdict.differences[name] = (verdict.differences[name] ?? 0) + 1
      else verdict.faults.push({ ...context, options: request.options })
    }
  }
  return verdict
}
