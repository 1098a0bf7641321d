import { quote } from './error.js'

/** The candidate that a mistyped name most likely stands for. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '')
  const wanted = plain(name.slice(0, 80))
  let best: string | undefined
  let limit = Math.min(Math.floor(wanted.length / 3), 2) + 1
  for (const candidate of candidates) {
    const edits = distance(wanted, plain(candidate))
    if (edits < limit) [best, limit] = [candidate, edits]
  }
  return best
}

/** The end of a message that offers a near spelling; empty when there is none. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const found = nearest(name, candidates)
  return found === undefined ? '' : `; did you mean ${quote(found)}?`
}

/** Edit distance, with a swap of two neighbours as one edit. */
function distance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 2) return 3
  const rows: number[][] = []
  for (let i = 0; i <= a.length; i++) {
    rows[i] = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      const replace = i && (swapped ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1))
      rows[i][j] = i === 0 ? j : Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replace)
    }
  }
  return rows[a.length][b.length]
}
