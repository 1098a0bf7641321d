import { startChild } from './child.js'
import { contenders } from './peers/index.js'
import { paired, race } from './time.js'
import { workloads } from './workloads.js'

export const OPERATIONS = ['parse', 'parseBytes', 'stringify', 'decode']

const NO_EVAL = ['--disallow-code-generation-from-strings']

/** Gives `measure` a timer for each contender that has an operation. Each runs in a process of its own. */
async function withTimers(name, entrants, flags, measure) {
  const children = entrants.map((contender) => startChild('measure.js', [name, contender], flags))
  try {
    const offers = await Promise.all(children.map((child) => child.ready))
    const timersOf = (operation) =>
      entrants.flatMap((each, at) =>
        offers[at].includes(operation) ? [[each, () => children[at].ask(operation)]] : [],
      )
    return await measure((operation) => Object.fromEntries(timersOf(operation)))
  } finally {
    for (const child of children) child.stop()
  }
}

/** A short heat finds the fastest peer, which then takes turns with us and with bare JSON. */
async function cellOf({ casewire, JSON: bare, ...peers }) {
  if (!casewire) return undefined
  const best = Object.entries(await race(peers, 3)).map(([peer, rates]) => [peer, Math.max(...rates)])
  const [[peer]] = best.sort((a, b) => b[1] - a[1])
  const rates = await race({ casewire, peer: peers[peer], ...(bare && { bare }) })
  return { peer, ratio: paired(rates.casewire, rates.peer), overJson: bare && paired(rates.casewire, rates.bare) }
}

/** One workload's ratios: ours over the fastest peer's rate, and over bare JSON's. */
export async function compare(name, operations) {
  const { lossless, group = 'other' } = workloads[name]
  const entrants = lossless
    ? ['casewire', 'JSON', 'lossless-json']
    : Object.keys(contenders).filter((each) => each !== 'lossless-json')
  const result = { name, group }
  await withTimers(name, entrants, [], async (timersOf) => {
    for (const operation of OPERATIONS)
      if (operations.includes(operation)) result[operation] = await cellOf(timersOf(operation))
  })
  if (lossless || !operations.includes('noEval')) return result
  return {
    ...result,
    noEval: await withTimers(name, ['casewire', 'zod'], NO_EVAL, (timersOf) => cellOf(timersOf('parse'))),
  }
}
