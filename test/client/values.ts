import axe from 'axe-core'
import type { Page } from 'puppeteer-core'
import { expect, test } from 'vitest'
import { block } from '../cli/project.js'
import { filledTabs } from '../values/filled.js'
import { type Open, originOf } from './tabs.js'

const command = `curl 'https://api.example.com/pets/<PET_ID>' -H "Authorization: Bearer $API_KEY"`
export const valuesPages = {
  'pets.md': `# Pets\n\n${block(command)}\n${block('pets.get()', 'js tab="SDK"')}`,
  'owners.md': `# Owners\n\n${block("curl 'https://api.example.com/owners?pet={petId}' -H 'X-Key: YOUR_API_KEY'")}`,
}

const KEY = `k"'\\$&<img src=x>`
const [BASE_URL, PET_ID, API_KEY] = [1, 2, 3].map(
  (at) => `.remark-curl-values div label:nth-child(${at}) input`,
)
const patient = { timeout: 20_000 }

const textOf = (page: Page, selector: string) => page.$eval(selector, (it) => it.textContent)
const shownCode = (page: Page) => textOf(page, '[data-selected] code')
const stored = (page: Page) =>
  page.evaluate(() =>
    [localStorage, sessionStorage].map((area) => JSON.parse(area.getItem('remark-curl-values'))),
  )
const clipboard = (page: Page) =>
  expect.poll(() => page.evaluate('navigator.clipboard.readText()'), patient)

async function type(page: Page, values: Record<string, string>): Promise<void> {
  if (!(await page.$('details[open]'))) await page.click('summary')
  for (const [selector, value] of Object.entries(values)) await page.type(selector, value)
}

export function testValues(open: Open): void {
  test('every tab shows and copies what was typed, as text and in colour', async () => {
    const page = await open('/pets')
    const originals = await page.$$eval('code', (all) => all.map((it) => it.innerHTML))
    await type(page, { [BASE_URL]: 'http://localhost:1', [PET_ID]: 'a b', [API_KEY]: KEY })
    const values = { 'https://api.example.com': 'http://localhost:1', PET_ID: 'a b', API_KEY: KEY }
    for (const tab of filledTabs(command, values, { baseUrls: ['https://api.example.com'] })) {
      expect(tab.filled).toHaveLength(3)
      await page.click(`[data-tab=${tab.id}]`)
      expect(await shownCode(page)).toBe(tab.code.trimEnd())
      expect(await page.$$('[data-selected] .string > .remark-curl-value')).toHaveLength(3)
      await page.click('[data-selected] .remark-curl-copy')
      await clipboard(page).toBe(tab.code.trimEnd())
    }
    expect(await page.$('img')).toBeNull()
    await page.click('.remark-curl-values button')
    expect(await page.$$eval('code', (all) => all.map((it) => it.innerHTML))).toEqual(originals)
    expect(await stored(page)).toEqual([null, null])
  })

  test('masks a secret until asked, and a selection still holds it', async () => {
    const page = await open('/pets')
    await page.setViewport({ width: 375, height: 667 })
    // By keyboard alone.
    await page.focus('summary')
    for (const key of ['Enter', 'Tab', 'Tab', 'Tab'] as const) await page.keyboard.press(key)
    await page.keyboard.type('hunter2')
    const secretWidth = () =>
      page.$eval('[data-selected] .remark-curl-value', (value) => {
        const range = document.createRange()
        range.selectNode(document.createTreeWalker(value, NodeFilter.SHOW_TEXT).nextNode())
        return range.getBoundingClientRect().width
      })
    const inputType = () => page.$eval(API_KEY, (input) => input.getAttribute('type'))
    expect([await secretWidth(), await inputType()]).toEqual([0, 'password'])
    await page.keyboard.press('Tab')
    await page.keyboard.press(' ')
    expect([(await secretWidth()) > 20, await inputType()]).toEqual([true, 'text'])
    await page.keyboard.press(' ')

    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(375)
    await page.evaluate(axe.source)
    expect(await page.evaluate('axe.run("main").then((it) => it.violations)')).toEqual([])
    await page.$eval('[data-selected] pre', (pre) => {
      pre.focus()
      getSelection().selectAllChildren(pre)
    })
    await page.keyboard.down('Control')
    await page.keyboard.press('c')
    await clipboard(page).toContain('Bearer hunter2"')
  })

  test('keeps values for other pages, and a secret only for this window', async () => {
    const page = await open('/pets')
    await type(page, { [PET_ID]: '7', [API_KEY]: 'k1' })
    expect(await stored(page)).toEqual([
      { version: 1, values: { PET_ID: '7' } },
      { version: 1, values: { API_KEY: 'k1' } },
    ])
    await page.goto(`${originOf(page)}/owners`)
    expect(await shownCode(page)).toMatch(/\?pet=7'.*X-Key: k1'/s)
    const other = await open('/owners', page.browserContext())
    expect(await shownCode(other)).toMatch(/\?pet=7'.*X-Key: YOUR_API_KEY'/s)
  })

  test('passes over stored values that are damaged, and keeps those of a later version', async () => {
    const page = await open('/pets')
    const later = { version: 2, values: { PET_ID: 'later' } }
    await page.evaluate((text) => {
      localStorage.setItem('remark-curl-values', text)
      sessionStorage.setItem('remark-curl-values', '{"version": 1, "val')
    }, JSON.stringify(later))
    await page.reload()
    expect(await shownCode(page)).toContain('<PET_ID>')
    await type(page, { [PET_ID]: '7', [API_KEY]: 'k1' })
    expect(await shownCode(page)).toMatch(/pets\/7.*Bearer k1/s)
    expect(await stored(page)).toEqual([later, { version: 1, values: { API_KEY: 'k1' } }])
  })

  test('says so when a tab does not take a value', async () => {
    const page = await open('/pets')
    await type(page, { [BASE_URL]: 'localhost', [PET_ID]: '7' })
    expect(await shownCode(page)).toContain('https://api.example.com/pets/7')
    expect(await textOf(page, '[role=status]')).toMatch(/^This tab cannot take that Base URL/)
    await page.click('[data-tab="tab:SDK"]')
    expect(await textOf(page, '[role=status]')).toContain('This tab does not show your PET_ID.')
  })

  test("setValues fills in a site's key, stores nothing, and gives way to the reader", async () => {
    const page = await open('/signed-in')
    await expect.poll(() => shownCode(page), patient).toContain('Bearer from-site')
    expect(await page.$('[data-selected] [data-masked]')).not.toBeNull()
    expect(await stored(page)).toEqual([null, null])
    await page.evaluate('setValues({ API_KEY: undefined, "<PET_ID>": "9" })')
    expect(await shownCode(page)).toMatch(/pets\/9.*\$API_KEY/s)
    await type(page, { [PET_ID]: '7' })
    expect(await shownCode(page)).toContain('pets/7')
  })
}
