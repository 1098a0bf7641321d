/** Each column's title, and its ratio and peer in a result. */
const COLUMNS = {
  '`parse`, string': ({ parse }) => parse,
  '`parse`, bytes': ({ parseBytes }) => parseBytes,
  '`parse` over `JSON.parse`': ({ parse }) => ({ ratio: parse?.overJson }),
  '`parse`, no `eval`': ({ noEval }) => noEval,
  '`stringify`': ({ stringify }) => stringify,
  '`stringify` over `JSON.stringify`': ({ stringify }) => ({ ratio: stringify?.overJson }),
  '`decode`': ({ decode }) => decode,
}

const fixed = (ratio) => (Number.isFinite(ratio) ? ratio.toFixed(2) : '')
const row = (cells) => `| ${cells.join(' | ')} |`
export const table = (header, rows) => [row(header), row(header.map(() => '---')), ...rows.map(row)].join('\n')

const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)

export function workloadTable(results) {
  const cell = (each) => [fixed(each?.ratio), each?.peer].join(' ').trim()
  const rows = results.map((result) => [result.name, ...Object.values(COLUMNS).map((pick) => cell(pick(result)))])
  return table(['Workload', ...Object.keys(COLUMNS)], rows)
}

/** The geometric mean of each group of workloads, and its worst in brackets. */
export function summaryTable(results) {
  const rows = [...new Set(results.map(({ group }) => group))].map((group) => [
    group,
    ...Object.values(COLUMNS).map((pick) => {
      const ratios = results.flatMap((result) => (result.group === group && pick(result)?.ratio) || [])
      if (ratios.length < 2) return fixed(ratios[0])
      return `${fixed(geometricMean(ratios))} (${fixed(Math.min(...ratios))})`
    }),
  ])
  return table(['Workloads', ...Object.keys(COLUMNS)], rows)
}

export function extrasTable(rows) {
  return table(
    ['Measure', 'As', 'Ratio'],
    rows.map(([measure, unit, ...ratios]) => [measure, unit, ratios.map(fixed).join(', ')]),
  )
}

/** A bar for each workload's `parse` of a string, over the fastest checking peer's. */
export function chart(results, title) {
  const [left, unit, line] = [190, 80, 22]
  const width = left + unit * Math.max(...results.map(({ parse }) => parse.ratio)) + 130
  const bottom = 40 + results.length * line
  const bars = results.map(({ name, parse: { ratio, peer } }, index) => {
    const y = 40 + index * line
    return `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${(ratio * unit).toFixed(1)}" height="17" fill="${ratio >= 1 ? '#2b6cb0' : '#c05621'}"/>
<text x="${(left + Math.max(ratio, 1) * unit + 6).toFixed(1)}" y="${y + 13}">${ratio.toFixed(1)}× ${peer}</text>`
  })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.ceil(width)}" height="${bottom + 24}" font-family="sans-serif" font-size="12" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="22" font-size="14" font-weight="bold">${title}</text>
${bars.join('\n')}
<path d="M${left + unit} 36V${bottom}" stroke="#1a202c" stroke-dasharray="3 3"/>
<text x="${left + unit}" y="${bottom + 14}" text-anchor="middle">the peer</text>
</svg>
`
}
