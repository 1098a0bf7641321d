/**
 * Where we differ from a peer on purpose. Each name is a row of the table in `docs/dotnet.md`, and each function
 * tells whether a disagreement is of that kind.
 */

const peerSays = ({ peer }, pattern) => pattern.test(peer.error ?? '')
const weAccept = ({ ours }) => ours.json !== undefined
/** The peer read what we refuse with this code. */
const weRefuse = ({ ours, peer }, code) => peer.json !== undefined && ours.issue?.code === code
const letters = (text) => [...text].sort().join('')

export const DIFFERENCES = {
  'Null for a value': (it) =>
    it.damage === 'null' && weRefuse(it, 'type') && it.ours.issue.message.includes('found null'),

  'Missing member': (it) =>
    it.damage === 'missing' && weRefuse(it, 'missing') && (it.preset === 'newtonsoft' || it.options.omitNone === true),

  'Number for a string': (it) =>
    it.preset === 'newtonsoft' && weRefuse(it, 'type') && it.ours.issue.message.endsWith('found a number'),

  'Surplus item in a pair': (it) =>
    it.preset === 'thoth' &&
    it.damage === 'surplus' &&
    weRefuse(it, 'type') &&
    /expected 2 items/.test(it.ours.issue.message),

  'None written as a case': (it) =>
    it.options.unwrapOption === false &&
    it.options.unionEncoding === 'untagged' &&
    weRefuse(it, 'missing') &&
    /member of Option/.test(it.ours.issue.message),

  'Undeclared enum value': (it) =>
    it.type === 'Enums' && weRefuse(it, 'unknownCase') && /no member for/.test(it.ours.issue.message),

  'Digits that do not fit': (it) =>
    (it.type === 'Decimal' && weRefuse(it, 'range')) || (it.type === 'DateTimeOffset' && weRefuse(it, 'lossy')),

  'Time without a zone': (it) =>
    (weRefuse(it, 'format') && /no zone/.test(it.ours.issue.message)) ||
    (it.preset === 'thoth' && weAccept(it) && it.ours.json.replace(/("Clock":"[^"Z]+)"/, '$1Z"') === it.peer.json),

  'DateTime with an offset': (it) => it.type === 'DateTime' && /\+02:00/.test(it.json) && it.ours.json === it.json,

  'Empty URI': (it) =>
    it.preset === 'newtonsoft' && weAccept(it) && it.ours.json.replace('"Href":""', '"Href":null') === it.peer.json,

  'Order of maps and sets': (it) =>
    /Map|Collections|Nameless/.test(it.type) &&
    (it.damage !== undefined || it.options.dictionaryKeyNaming !== undefined) &&
    weAccept(it) &&
    it.peer.json !== undefined &&
    letters(it.ours.json) === letters(it.peer.json),

  'Untagged cases alike': (it) =>
    it.ours.refused && it.options.unionEncoding === 'untagged' && ['Mixed', 'Suit'].includes(it.type),

  'Unknown member beside a tag': (it) =>
    it.damage === 'surplus' &&
    weAccept(it) &&
    peerSays(it, /expected end of object, found PropertyName|Unexpected property 'zzz'|due to unknown field: zzz/),

  'Null for an omitted None': (it) =>
    it.options.omitNone === true &&
    weAccept(it) &&
    /null/.test(it.json) &&
    peerSays(it, /token type 'Null'|found Null/),

  'Null for Nullable or JsonElement': (it) =>
    ['Scored', 'Payload'].includes(it.type) &&
    weAccept(it) &&
    (peerSays(it, /of type (Nullable|JsonElement).*but was null/) ||
      (it.type === 'Scored' && it.options.omitNone === true && /^\{\s*("zzz": ?1\s*)?\}$/.test(it.ours.json))),

  'Ignored field': (it) =>
    it.type === 'Cached' && it.json !== null && weAccept(it) && peerSays(it, /Object reference not set/),

  'Wrapped option with omitNone': (it) =>
    it.options.omitNone === true &&
    it.options.unwrapOption === false &&
    ['Optionals', 'Holder', 'Patch'].includes(it.type) &&
    (weAccept(it)
      ? peerSays(it, /token type 'Start|Missing field|expected JSON object/) && /some/i.test(it.json)
      : weRefuse(it, 'type') && /Option\)/.test(it.ours.issue.message)),

  'Wrapper as a key': (it) =>
    it.type === 'Maps' &&
    it.options.unwrapSingleCaseUnions === false &&
    weAccept(it) &&
    peerSays(it, /not a supported dictionary key/),

  'Whole number with a fraction': (it) => it.type === 'Int32' && ['7.0', '1e2'].includes(it.json) && weAccept(it),

  'Lone surrogate': (it) => it.type === 'String' && weAccept(it) && peerSays(it, /incomplete UTF-16/),
}
