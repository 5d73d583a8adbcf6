import { join } from 'node:path'
import type { Browser, BrowserContextOptions } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { readPage, surveyText } from '../../src/adapters/text/read.js'
import { resolvePageSettings } from '../../src/page/settings.js'
import { targets } from '../../src/targets/index.js'
import { newVisit, readClipboard } from '../browser/chromium.js'
import { workFolder } from './pack.js'
import { Reader } from './reader.js'
import type { Site } from './sites.js'
import { sharedPage } from './workspace.js'

export interface Published {
  readonly browser: Browser
  readonly origin: string
}

export type Open = (path: string, options?: BrowserContextOptions) => Promise<Reader>

const FIVE = ['curl', 'fetch', 'axios', 'Python', 'Go']

/** Opens pages of the built site. The test fails if the browser logs an error. */
export function opener(site: Site, published: () => Published): Open {
  return async (path, options) => {
    const { page, errors } = await newVisit(published().browser, options)
    onTestFinished(async () => {
      await page.close()
      expect(errors).toEqual([])
    })
    const reader = new Reader(page, site.tabs)
    await reader.open(published().origin + path)
    return reader
  }
}

/** What holds on every host, whoever draws the tabs. */
export function testPublishedTabs(name: string, site: Site, open: Open): void {
  test('shows groups in lists and quotes, hand-written tabs and pasted output', async () => {
    const reader = await open('/pets')
    expect(await reader.selection()).toEqual(['curl', 'curl', 'Python', 'curl'])
    expect(await reader.labels(0)).toEqual([...FIVE, 'SDK'])
    expect(await reader.labels(1)).toEqual(FIVE)
    expect(await reader.labels(2)).toEqual(['Python', 'curl'])
    for (const text of ['{"id": 1, "name": "Rex"}', '/v1/health']) {
      expect(await reader.page.locator('pre:visible', { hasText: text }).count()).toBe(1)
    }
  })

  test("shows a block's title once", async () => {
    const { page } = await open('/pets')
    expect(
      await page.getByText('Create a pet', { exact: true }).filter({ visible: true }).count(),
    ).toBe(1)
  })

  const { markedLine } = site
  if (markedLine) {
    test('marks the lines that a marked line became', async () => {
      const reader = await open('/pets')
      const lines = await reader.code(3).locator(markedLine).allTextContents()
      expect(lines).toEqual([
        expect.stringContaining('/v1/notes'),
        expect.stringContaining('--header'),
      ])
    })
  }

  test('highlights every tab, and copies exactly the generated code', async () => {
    const reader = await open('/pets')
    const { groups } = surveyText(readPage(sharedPage, 'markdown'), resolvePageSettings(), {
      tabs: true,
    })
    for (const index of [0, 3]) {
      for (const { label, code } of groups[index].group.tabs) {
        await reader.choose(index, label)
        await expect.poll(() => reader.code(index).count()).toBe(1)
        expect(await reader.colours(index), `colours of ${label}`).toBeGreaterThan(1)
        await reader.clickCopy(index)
        await expect.poll(() => readClipboard(reader.page)).toBe(code)
      }
    }
  })

  test('switches every group, shows curl in one that lacks the tab, and remembers it', async () => {
    const reader = await open('/pets')
    await reader.choose(2, 'curl')
    await reader.choose(1, 'Python')
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
    await reader.choose(0, 'Go')
    await expect.poll(() => reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
    await reader.page.reload()
    await expect.poll(() => reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
    expect(await reader.code(3).textContent()).toContain('package main')
  })

  test('follows ?lang= by id or label, until the reader chooses', async () => {
    const reader = await open('/pets?lang=go')
    await expect.poll(() => reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
    await reader.choose(2, 'Python')
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
    const address = (lang: string): string => reader.page.url().replace(/=.*/, `=${lang}`)
    await reader.open(address('fr'))
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
    await reader.open(address('sdk'))
    await expect.poll(() => reader.selection()).toEqual(['SDK', 'Python', 'Python', 'Python'])
    await reader.page.evaluate((url) => history.pushState(history.state, '', url), address('axios'))
    await expect.poll(() => reader.selection()).toEqual(['axios', 'axios', 'curl', 'axios'])
  })

  test('puts a choice in the address, and keeps the newest on Back and reload', async () => {
    const reader = await open('/?lang=golang')
    const { page } = reader
    const first = async (): Promise<string> => (await reader.selection())[0]
    await expect.poll(first).toBe('Go')
    await reader.choose(0, 'Python')
    await expect.poll(() => page.url()).toMatch(/\?lang=python$/)
    await page.getByRole('link', { name: 'Next page', exact: true }).click()
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
    await reader.choose(0, 'axios')
    await page.goBack()
    await expect
      .poll(() => page.getByRole('link', { name: 'Next page', exact: true }).count())
      .toBe(1)
    await expect.poll(first).toBe('axios')
    await page.reload({ waitUntil: 'networkidle' })
    await expect.poll(first).toBe('axios')
  })

  test('keeps the language beside a hand-written tab, and follows another window', async () => {
    const reader = await open('/pets')
    await reader.choose(0, 'Go')
    await reader.choose(0, 'SDK')
    await expect.poll(() => reader.selection()).toEqual(['SDK', 'Go', 'curl', 'Go'])
    const opened = reader.page.waitForEvent('popup')
    await reader.page.evaluate(() => void window.open(location.pathname))
    const other = new Reader(await opened, site.tabs)
    await expect.poll(() => other.selection()).toEqual(['SDK', 'Go', 'curl', 'Go'])
    await other.choose(1, 'Python')
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
  })

  test('keeps the last row of tabs in place when the page gets shorter', async () => {
    const reader = await open('/pets?lang=go', { viewport: { width: 900, height: 900 } })
    await expect.poll(() => reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
    await reader
      .tab(3, 'curl')
      .evaluate((tab) => tab.scrollIntoView({ block: 'center', behavior: 'instant' }))
    const top = async (): Promise<number> => Number((await reader.tab(3, 'curl').boundingBox())?.y)
    const before = await top()
    await reader.choose(3, 'curl')
    await expect.poll(async () => Math.abs((await top()) - before)).toBeLessThan(2)
  })

  test('applies a choice that release 0.1.0 saved', async () => {
    const reader = await open('/pets')
    await reader.page.evaluate(
      ([key, value]) => localStorage.setItem(key, value),
      site.tabs.savedGo,
    )
    await reader.page.reload()
    await expect.poll(() => reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
  })

  test('has a tab for every target, and builds with a language that it does not know', async () => {
    const reader = await open('/languages')
    const labels = targets.map(({ label }) => label)
    expect(await reader.labels(0)).toEqual([...labels, 'Unknown'])
    const plain: string[] = []
    for (const label of site.ownHighlighter ? [] : labels) {
      await reader.choose(0, label)
      await expect.poll(() => reader.code(0).count()).toBe(1)
      if ((await reader.colours(0)) < 2) plain.push(label)
    }
    expect(plain, 'tabs without colours').toEqual([])
  })

  test('keeps dozens of tabs within the page, and the chosen one in sight', async () => {
    const last = targets.at(-1) ?? targets[0]
    const reader = await open(`/languages?lang=${last.id}`, {
      viewport: { width: 900, height: 700 },
    })
    await expect.poll(() => reader.selection()).toEqual([last.label])
    const overhang = (tab: Element): number =>
      tab.getBoundingClientRect().right - Number(tab.parentElement?.getBoundingClientRect().right)
    const selected = reader.group(0).locator(site.tabs.selected)
    await expect.poll(() => selected.evaluate(overhang)).toBeLessThan(1)
    await reader.page.screenshot({ path: join(workFolder, 'screenshots', `${name}-many.png`) })
    await reader.page.setViewportSize({ width: 360, height: 640 })
    await expect.poll(() => reader.page.evaluate('document.documentElement.scrollWidth')).toBe(360)
    await reader.choose(0, 'curl')
  })

  test('keeps the choice, and keeps working, after a link is followed', async () => {
    const reader = await open('/')
    expect(await reader.labels(0)).toEqual(FIVE)
    await reader.choose(0, 'axios')
    await reader.page.getByRole('link', { name: 'Next page', exact: true }).click()
    await expect.poll(() => reader.selection()).toEqual(['axios', 'axios', 'curl', 'axios'])
    await reader.choose(3, 'curl')
    await expect.poll(() => reader.selection()).toEqual(['curl', 'curl', 'curl', 'curl'])
  })

  test('works by keyboard', async () => {
    const reader = await open('/pets')
    // Docusaurus draws its tabs again after hydration, which takes the focus away.
    const hasFocus = async (): Promise<boolean> => {
      await reader.choose(0, 'fetch')
      return reader.group(0).evaluate((group) => group.contains(document.activeElement))
    }
    await expect.poll(hasFocus).toBe(true)
    await reader.page.keyboard.press('ArrowRight')
    if (site.tabs.manualActivation) await reader.page.keyboard.press('Enter')
    await expect.poll(() => reader.selection()).toEqual(['axios', 'axios', 'curl', 'axios'])
  })

  if (site.authorTabs) {
    test("puts no second language choice into the author's own tabs", async () => {
      const { page } = await open('/')
      const labels = await page.locator(site.tabs.tab).allTextContents()
      expect(labels.map((label) => label.trim())).toEqual([...FIVE, 'Shell', 'Python SDK'])
      expect(await page.locator('pre:visible', { hasText: 'inside-a-tab' }).count()).toBe(1)
    })
  }

  test.each(['light', 'dark'] as const)('fits 360 px in the %s theme', async (colorScheme) => {
    const { page } = await open('/pets', { colorScheme, viewport: { width: 900, height: 900 } })
    await page.screenshot({ path: join(workFolder, 'screenshots', `${name}-${colorScheme}.png`) })
    await page.setViewportSize({ width: 360, height: 640 })
    const right = async (): Promise<number> => {
      const { x, width } = (await page.locator(site.tabs.group).first().boundingBox()) ?? {}
      return Number(x) + Number(width)
    }
    await expect.poll(right).toBeLessThanOrEqual(360)
  })
}
