/**
 * Where we differ from a peer on purpose. Each name is a row of the table in `docs/dotnet.md`, and each function
 * tells whether a disagreement is of that kind.
 */

const peerSays = ({ peer }, pattern) => pattern.test(peer.error ?? '')
const weAccept = ({ ours }) => ours.json !== undefined
/** The peer read what we refuse with this code. */
const weRefuse = ({ ours, peer }, code) => peer.json !== undefined && ours.issue?.code === code
const letters = (text) => [...text].sort().join('')
const onJsonNet = ({ preset }) => /^(newtonsoft|fsCodecNewtonsoft|fableRemoting)$/.test(preset)
const isNative = ({ preset }) => preset.startsWith('systemTextJson')
/** Both wrote it again, and alike but for what `change` takes away. */
const alikeBut = ({ ours, peer }, change) =>
  ours.json !== undefined && peer.json !== undefined && change(ours.json) === change(peer.json)

export const DIFFERENCES = {
  'Unknown zone': (it) =>
    /Zone/.test(it.type) &&
    it.damage === 'respelt' &&
    weAccept(it) &&
    peerSays(it, /unknown to source|matches a prefix|time zone/),

  'Late polymorphic tag': (it) =>
    isNative(it) &&
    it.damage === 'moved' &&
    /Animal|Payment|Sole/.test(it.type) &&
    weAccept(it) &&
    peerSays(it, /polymorphic|metadata/),

  'Converter named by an attribute': (it) =>
    it.preset === 'systemTextJsonWeb' &&
    it.type === 'Measured' &&
    (peerSays(it, /Missing field/) || it.damage !== undefined),

  'Missing member that can be read': (it) =>
    it.damage === 'missing' &&
    weAccept(it) &&
    ((it.options.ignoreCondition === 'whenWritingDefault' && peerSays(it, /Missing field/)) ||
      (it.preset === 'fsCodec' && peerSays(it, /current state of the object/))),

  'Zero with a sign or a scale': (it) =>
    it.options.ignoreCondition === 'whenWritingDefault' &&
    alikeBut(it, (json) =>
      json.replace(/"(real|money)":(-0|0\.0+),/g, '').replace(/"clock":"0001-01-01T00:00:00Z",/, ''),
    ),

  'Enum name in another spelling': (it) =>
    it.type === 'Stage' && weAccept(it) && peerSays(it, /could not be converted/),

  'Object reference': (it) => onJsonNet(it) && weRefuse(it, 'type') && /reference handling/.test(it.ours.issue.message),

  'Decimal for Fable': (it) =>
    it.preset === 'fableRemoting' && alikeBut(it, (json) => json.replace(/("Money":)"?([^"}]+?)(\.0)?"?\}/, '$1$2}')),

  'TimeSpan for Fable': (it) =>
    it.preset === 'fableRemoting' &&
    alikeBut(it, (json) =>
      json.replace(/(?<="Span":)[^}]+/, (span) =>
        Math.abs(span) * 1e4 < 2 ** 50 ? Number(span).toFixed(4) : Number(span).toPrecision(14),
      ),
    ),

  'Form that Fable cannot read': (it) =>
    it.preset === 'fableRemoting' &&
    weAccept(it) &&
    peerSays(it, /'System.Int64' to type 'System.String'|Cannot deserialize the current JSON array/),

  'Null for a value': (it) =>
    it.damage === 'null' &&
    (weRefuse(it, 'type') || weRefuse(it, 'noMatch')) &&
    it.ours.issue.message.includes('found null'),

  'Missing member': (it) =>
    it.damage === 'missing' &&
    weRefuse(it, 'missing') &&
    (onJsonNet(it) ||
      isNative(it) ||
      it.preset === 'fsCodec' ||
      it.options.omitNone === true ||
      it.options.ignoreCondition === 'whenWritingNull'),

  'Number for a string': (it) =>
    onJsonNet(it) && weRefuse(it, 'type') && it.ours.issue.message.endsWith('found a number'),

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
    /Enum|Edges|Defaults/.test(it.type) && weRefuse(it, 'unknownCase') && /no member for/.test(it.ours.issue.message),

  'Digits that do not fit': (it) =>
    (it.type === 'Decimal' && weRefuse(it, 'range')) || (it.type === 'DateTimeOffset' && weRefuse(it, 'lossy')),

  'Time without a zone': (it) =>
    (weRefuse(it, 'format') && /no zone/.test(it.ours.issue.message)) ||
    (/thoth|fsCodecNewtonsoft/.test(it.preset) &&
      weAccept(it) &&
      it.ours.json.replace(/("Clock":"[^"Z]+)"/, '$1Z"') === it.peer.json),

  'DateTime with an offset': (it) => it.type === 'DateTime' && /\+02:00/.test(it.json) && it.ours.json === it.json,

  'Empty URI': (it) =>
    onJsonNet(it) && weAccept(it) && it.ours.json.replace('"Href":""', '"Href":null') === it.peer.json,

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
    ['Scored', 'Payload', 'Nulls'].includes(it.type) &&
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
