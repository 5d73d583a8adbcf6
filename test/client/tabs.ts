import type { BrowserContext, Page } from 'puppeteer-core'
import { expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { block, URL_OF_PETS } from '../cli/project.js'

/** Opens a page with storage of its own, or as a second window in `context`. */
export type Open = (path: string, context?: BrowserContext) => Promise<Page>

export const originOf = (page: Page): string => new URL(page.url()).origin

const command = `curl ${URL_OF_PETS}/with/a/path/that/is/wider/than/a/phone`
export const tabsPage = [
  '# Pets\n',
  block(command, 'curl targets=curl,fetch,python,go,c,csharp'),
  block('pets.list()', 'js tab="SDK"'),
  'Text.\n\n'.repeat(30),
  block(command),
].join('\n')

const selection = (page: Page) =>
  page.$$eval('[aria-selected=true]', (tabs) => tabs.map((tab) => tab.textContent))
const shows = (page: Page, ...labels: string[]) =>
  expect.poll(() => selection(page).catch(String), { timeout: 20_000 }).toEqual(labels)
const tab = (group: number, id: string) =>
  `remark-curl-tabs:nth-of-type(${group + 1}) [data-tab="${id}"]`
const topOf = (page: Page, selector: string) =>
  page.$eval(selector, (element) => element.getBoundingClientRect().top)

/** Puppeteer waits in vain for the load of a page that Firefox has kept in memory. */
async function leaveBy(page: Page, script: string): Promise<void> {
  const mark = Math.random()
  await page.evaluate(`window.left = ${mark}; setTimeout(() => ${script})`)
  const hasArrived = `window.left !== ${mark} && document.readyState === 'complete'`
  await expect.poll(() => page.evaluate(hasArrived).catch(String), { timeout: 20_000 }).toBe(true)
}

/** `tabsPage` is served as /a and as /b. */
export function testTabs(open: Open): void {
  test('switches by click and by key, and copies the shown code', async () => {
    const page = await open('/a')
    await page.click(tab(0, 'python'))
    await page.keyboard.press('ArrowRight')
    await shows(page, 'Go', 'Go')
    await page.click('[data-selected] .remark-curl-copy')
    await expect
      .poll(() => page.evaluate('navigator.clipboard.readText()'), { timeout: 20_000 })
      .toBe(convert(command, { target: 'go' }).code.trimEnd())
  })

  test('a choice outlasts the link that the reader came by', async () => {
    const page = await open('/a?q=a%20b&lang=go#top')
    await shows(page, 'Go', 'Go')
    await page.click(tab(0, 'python'))
    expect(await page.evaluate('location.href')).toBe(`${originOf(page)}/a?q=a%20b&lang=python#top`)
    await page.reload()
    await shows(page, 'Python', 'Python')

    await page.goto(`${originOf(page)}/b`)
    await page.click(tab(0, 'fetch'))
    await leaveBy(page, 'history.back()')
    expect(await page.evaluate('location.search')).toBe('?q=a%20b&lang=python')
    await shows(page, 'fetch', 'fetch')
    await leaveBy(page, 'location.reload()')
    await shows(page, 'fetch', 'fetch')
    await leaveBy(page, "location.assign('/a?lang=go')")
    await shows(page, 'Go', 'Go')
  })

  test('a link may use a label or a common name', async () => {
    const page = await open('/a')
    const names = {
      golang: 'Go',
      js: 'fetch',
      'C#': 'C#',
      'c#top': 'C',
      'C%23': 'C#',
      sdk: 'SDK',
    }
    for (const [name, label] of Object.entries(names)) {
      await page.goto(`${originOf(page)}/b`)
      await page.goto(`${originOf(page)}/a?lang=${name}`)
      expect((await selection(page))[0], name).toBe(label)
    }
  })

  test("leaves the site's own ?lang= alone", async () => {
    const page = await open('/a?lang=fr')
    await page.click(tab(0, 'go'))
    await shows(page, 'Go', 'Go')
    expect(await page.evaluate('location.search')).toBe('?lang=fr')
  })

  test('keeps the language, as release 0.1.0 saved it, beside a hand-written tab', async () => {
    const page = await open('/a')
    await page.evaluate(() => localStorage.setItem('remark-curl:remark-curl', 'go'))
    await page.reload()
    await shows(page, 'Go', 'Go')
    await page.click(tab(0, 'tab:SDK'))
    await shows(page, 'SDK', 'Go')
    await page.goto(`${originOf(page)}/b`)
    await shows(page, 'SDK', 'Go')
  })

  test('a second window follows', async () => {
    const first = await open('/a')
    await first.click(tab(0, 'go'))
    const second = await open('/b', first.browserContext())
    await second.click(tab(0, 'python'))
    await shows(first, 'Python', 'Python')
  })

  test('the last row of tabs stays put when the page gets shorter', async () => {
    const page = await open('/a?lang=go')
    await page.setViewport({ width: 900, height: 900 })
    await page.evaluate('scrollTo(0, document.body.scrollHeight)')
    const before = await topOf(page, tab(1, 'curl'))
    for (const id of ['curl', 'python', 'go']) {
      await page.click(tab(1, id))
      expect(Math.abs((await topOf(page, tab(1, id))) - before), id).toBeLessThan(2)
    }
    expect(await page.$('[style*=padding]')).toBeNull()
  })

  test('the copy button covers no code at 375 px', async () => {
    const page = await open('/a')
    await page.setViewport({ width: 375, height: 667 })
    const button = await page.$eval('.remark-curl-copy', (it) => it.getBoundingClientRect().bottom)
    expect(await topOf(page, 'pre code')).toBeGreaterThanOrEqual(button)
  })
}
