import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { servePlayground } from '../../scripts/playground.js'
import { launch } from '../support/chromium.js'

let site
let browser
let page
let problems

beforeAll(async () => {
  ;[site, browser] = await Promise.all([servePlayground(0), launch()])
})

afterAll(async () => {
  await browser?.close()
  await site?.close()
})

beforeEach(async () => {
  problems = []
  page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
  page.on('pageerror', (error) => problems.push(error))
  page.on('request', (request) => request.url().startsWith(site.url) || problems.push(request.url()))
  await page.goto(site.url)
  await shows('#result', '9007199254740993n')
  return async () => {
    expect(problems).toEqual([])
    await page.close()
  }
})

const shows = (selector, text) => expect.poll(() => page.textContent(selector), { timeout: 15_000 }).toContain(text)

async function paste(name, text) {
  await page.getByRole('textbox', { name }).focus()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

test('it opens on an example, with every preset, both schemas and samples', async () => {
  await shows('#presets', 'thoth{"id":"9007199254740993","total":"4.20"')
  await shows('#schema', '"format": "int64"')
  await shows('#graphql', 'union Payment = PaymentCash | PaymentCard')
  expect(await page.locator('#samples button').count()).toBe(4)
})

test('an issue is marked in the text, and leads there', async () => {
  await paste('JSON', '{"id": 1,\n"total": -1, "placed": "2031-03-04", "payment": {"Case": "Cahs"}}')
  await shows('#result-title', '2 issues')
  expect(await page.locator('#json .cm-lintRange-error').allTextContents()).toEqual(['-1', '"Cahs"'])
  await page.getByRole('button', { name: 'did you mean "Cash"' }).press('Enter')
  expect(await page.evaluate(() => String(getSelection()))).toBe('"Cahs"')
})

test('it says which presets read pasted JSON, and reads with the one that is picked', async () => {
  await paste('JSON', '{"id":"7","total":"1.0","placed":"2031-03-04","payment":["Card","1234"]}')
  await shows('#result-title', 'issue')
  expect(await page.locator('#readers button').allTextContents()).toEqual(['thoth'])
  await page.getByRole('button', { name: 'thoth' }).press('Enter')
  await shows('#result', 'id: 7n')
  expect(await page.evaluate(() => document.activeElement.ariaPressed)).toBe('true')
})

test('what is typed stays text', async () => {
  const html = '<img src=x onerror=document.title=1>'
  await paste('Declaration', `import * as c from 'casewire'\nexport default c.record('R', { '${html}': c.string })`)
  await paste('JSON', JSON.stringify({ [html]: html }))
  for (const part of ['#result', '#presets', '#schema', '#graphql']) await shows(part, html)
  await paste('Declaration', `throw '${html}'`)
  await shows('#fault', html)
  expect(await page.locator('main img[src=x]').count()).toBe(0)
})

test('a declaration that is broken, or never ends, gets a message, and the page goes on', async () => {
  await paste('Declaration', '\nconst = 1')
  await shows('#fault', 'Unexpected token')
  expect(await page.locator('#declaration .cm-lintRange-error').allTextContents()).toEqual(['const = 1'])
  await paste('Declaration', 'for (;;) {}')
  await shows('#fault', 'was stopped')
  await paste('Declaration', "import * as c from 'casewire'\nexport default c.json")
  await shows('#result', 'RawNumber')
})

test("it fits a phone's width, and Tab reaches a sample", async () => {
  await page.setViewportSize({ width: 360, height: 700 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  const isAtSample = () => page.evaluate(() => document.activeElement.parentElement?.id === 'samples')
  for (let presses = 0; presses < 30 && !(await isAtSample()); presses++) await page.keyboard.press('Tab')
  const sample = await page.evaluate(() => document.activeElement.textContent)
  await page.keyboard.press('Enter')
  await shows('#json', sample.slice(0, 20))
  expect(await page.textContent('#result-title')).toBe('Value')
})
