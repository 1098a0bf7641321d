import { javascript } from '@codemirror/lang-javascript'
import { json as jsonLanguage } from '@codemirror/lang-json'
import { presets } from 'casewire'
import { Editor } from './editor.js'
import { DECLARATION, JSON_TEXT } from './example.js'
import type { Answer, Report, Shown } from './report.js'
import { runner } from './runner.js'

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement

/** All text gets into the page through here, and so stays text. */
function element(tag: string, properties: object, ...children: readonly (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

/** Compact JSON may wrap after a comma. */
const breakable = (text: string): (Node | string)[] =>
  text.length > 5000 ? [text] : text.split(/(?<=,)(?=")/).flatMap((part) => [part, element('wbr', {})])

const block = ({ text, isFault }: Shown): HTMLElement =>
  element('pre', { className: isFault ? 'fault' : '' }, ...breakable(text))
const button = (text: string, onclick: () => void, properties = {}): HTMLElement =>
  element('button', { type: 'button', onclick, ...properties }, ...breakable(text))

/** A button that had the focus is made anew, and the one in its place gets it back. */
function fill(id: string, ...children: readonly Node[]): void {
  const parent = byId(id)
  const focused = [...parent.children].indexOf(document.activeElement as Element)
  parent.replaceChildren(...children)
  ;(parent.children[focused] as HTMLElement | undefined)?.focus()
}

const form = byId('form') as HTMLSelectElement
form.append(new Option('your options', ''), ...Object.keys(presets).map((name) => new Option(`presets.${name}`, name)))

let seed = 1
const ask = runner(show)
const update = (): void => ask({ declaration: declaration.text, json: json.text, form: form.value, seed })
const declaration = new Editor(
  byId('declaration'),
  'Declaration',
  DECLARATION,
  javascript({ typescript: true }),
  update,
)
const json = new Editor(byId('json'), 'JSON', JSON_TEXT, jsonLanguage(), update)

function readWith(name: string): void {
  form.value = name
  update()
}

function showReport({ value, issues, readers, presets: written, schema, graphql, samples }: Report): void {
  json.mark(issues)
  byId('result-title').textContent =
    value === undefined ? `${issues.length} issue${issues.length === 1 ? '' : 's'}` : 'Value'
  const listed = issues.map((issue) => button(issue.message, () => json.goTo(issue), { className: 'fault' }))
  fill('result', value === undefined ? element('div', { className: 'list' }, ...listed) : block({ text: value }))

  byId('readers-title').textContent = readers.length > 0 ? 'These presets read it:' : 'No preset reads it.'
  fill(
    'readers',
    ...readers.map((name) => button(name, () => readWith(name), { ariaPressed: String(name === form.value) })),
  )

  const cards = written.map(([name, text]) => element('div', {}, element('h3', {}, name), block(text)))
  fill(
    'presets',
    ...(cards.length > 0
      ? cards
      : [element('p', { className: 'note' }, 'There is no value while the JSON has issues.')]),
  )
  fill('schema', block(schema))
  fill('graphql', block(graphql))
  const sample = (each: Shown): HTMLElement =>
    each.isFault ? block(each) : button(each.text, () => json.replace(each.text), { title: 'Put this in the editor' })
  fill('samples', ...samples.map(sample))
}

function show(answer: Answer): void {
  const isFault = 'fault' in answer
  document.body.classList.toggle('stale', isFault)
  byId('fault').textContent = isFault ? answer.fault : ''
  declaration.mark(isFault && answer.line ? [{ message: answer.fault, line: answer.line }] : [])
  if (!isFault) showReport(answer)
}

form.addEventListener('change', update)
byId('more').addEventListener('click', () => {
  seed++
  update()
})
update()
