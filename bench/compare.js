import { startChild } from './child.js'
import { contenders } from './peers/index.js'
import { race } from './time.js'
import { workloads } from './workloads.js'

export const OPERATIONS = ['parse', 'parseBytes', 'stringify', 'toBytes', 'decode']

const INTERPRETER = 'casewire, compile: false'

/** One workload's ratios: ours over the fastest peer's rate, and over bare JSON's. */
export async function compare(name) {
  const entrants = workloads[name].lossless ? ['casewire', 'JSON', 'lossless-json'] : Object.keys(contenders)
  const children = entrants.map((contender) => startChild('measure.js', [name, contender]))
  const offers = await Promise.all(children.map((child) => child.ready))
  const rates = Object.fromEntries(entrants.map((contender) => [contender, {}]))
  for (const operation of OPERATIONS) {
    const timers = entrants.flatMap((contender, at) =>
      offers[at].includes(operation) ? [[contender, () => children[at].ask(operation)]] : [],
    )
    for (const [contender, rate] of Object.entries(await race(Object.fromEntries(timers)))) {
      rates[contender][operation] = rate
    }
  }
  for (const child of children) child.stop()

  const cell = (operation) => {
    const ours = rates.casewire[operation]
    const isPeer = (contender) =>
      !contender.startsWith('casewire') && contender !== 'JSON' && !(operation === 'decode' && contender === 'io-ts')
    const [peer] = entrants
      .filter((each) => isPeer(each) && rates[each][operation])
      .sort((a, b) => rates[b][operation] - rates[a][operation])
    return ours && { peer, ratio: ours / rates[peer][operation], overJson: ours / rates.JSON[operation] }
  }
  const interpreted = rates[INTERPRETER]?.decode / rates['io-ts']?.decode
  return {
    name,
    rates,
    interpreted,
    ...Object.fromEntries(OPERATIONS.map((operation) => [operation, cell(operation)])),
  }
}
