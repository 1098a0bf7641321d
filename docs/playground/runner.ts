import type { Answer, Question } from './report.js'

const PATIENCE = 3000

/** Gives a function that asks the worker. A question that is overtaken by a later one gets no answer. */
export function runner(onAnswer: (answer: Answer) => void): (question: Question) => void {
  let worker: Worker
  let isBusy = true
  let waiting: Question | undefined
  let timer: number | undefined

  function next(answer?: Answer): void {
    clearTimeout(timer)
    if (answer && !waiting) onAnswer(answer)
    isBusy = waiting !== undefined
    if (!waiting) return
    worker.postMessage(waiting)
    waiting = undefined
    timer = window.setTimeout(() => {
      worker.terminate()
      if (!waiting) onAnswer({ fault: `This took more than ${PATIENCE / 1000} seconds, and was stopped.` })
      start()
    }, PATIENCE)
  }

  function start(): void {
    worker = new Worker('worker.js', { type: 'module' })
    worker.addEventListener('message', ({ data }) => next(data === 'ready' ? undefined : data))
  }

  start()
  return (question) => {
    waiting = question
    if (!isBusy) next()
  }
}
