/** One process reads every workload in turn, as a real one reads many types, so no code is tuned to one of them. */
import { contenders } from '../peers/index.js'
import { paired, race, timerOf } from '../time.js'
import { inputsOf, workloads } from '../workloads.js'

const pairs = []
for (const workload of Object.values(workloads).filter(({ lossless }) => !lossless)) {
  const texts = inputsOf(workload).map(({ text }) => text)
  const [ours, theirs] = [contenders.casewire(workload), await contenders.sury(workload)]
  pairs.push({ ours: timerOf(ours.parse, texts), theirs: timerOf(theirs.parse, texts) })
}
const ratios = []
for (const timers of pairs) {
  const { ours, theirs } = await race(timers, 7)
  ratios.push(paired(ours, theirs))
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)
console.log(
  JSON.stringify([
    ['Every workload in one process, `parse`', 'rate over sury: mean, worst', mean, Math.min(...ratios)],
  ]),
)
