import { expect, test } from 'vitest'
import { axeViolations } from '../browser/axe.js'
import type { Open } from './published.js'

/** What our own tabs promise beyond the hosts' components. */
export function testOwnTabs(open: Open): void {
  test('follows the WAI-ARIA keys, with a visible focus', async () => {
    const reader = await open('/pets')
    const { page } = reader
    await reader.choose(0, 'fetch')
    const keys = [
      ['End', 'SDK'],
      ['ArrowRight', 'curl'],
      ['ArrowLeft', 'SDK'],
      ['Home', 'curl'],
    ]
    for (const [key, label] of keys) {
      await page.keyboard.press(key)
      expect(await page.locator(':focus[aria-selected=true]').textContent()).toBe(label)
    }
    const outline = await page
      .locator(':focus')
      .evaluate((tab) => getComputedStyle(tab).outlineStyle)
    expect(outline).toBe('solid')
    await page.keyboard.press('Tab')
    expect(await reader.group(0).locator('[role=tabpanel]:focus-within').count()).toBe(1)
  })

  test.each(['light', 'dark'] as const)('is clean for axe in the %s theme', async (colorScheme) => {
    const { page } = await open('/pets', { colorScheme })
    const highlighters = ['pre *', '.expressive-code']
    expect(await axeViolations(page, '.remark-curl', highlighters)).toEqual([])
  })

  test('keeps the clicked tab in place while the groups above it grow', async () => {
    const reader = await open('/pets', { viewport: { width: 360, height: 400 } })
    await reader.page.addStyleTag({ content: '* { overflow-anchor: none }' })
    await reader.tab(3, 'Go').evaluate((tab) => tab.scrollIntoView({ block: 'center' }))
    const before = await reader.tab(3, 'Go').boundingBox()
    await reader.choose(3, 'Go')
    const after = await reader.tab(3, 'Go').boundingBox()
    expect(Math.abs(Number(after?.y) - Number(before?.y))).toBeLessThan(2)
    expect(await reader.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  })

  test('switches with storage blocked', async () => {
    const reader = await open('/pets')
    await reader.page.evaluate(() => {
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Blocked', 'SecurityError')
        },
      })
    })
    await reader.choose(0, 'Go')
    expect(await reader.selection()).toEqual(['Go', 'Go', 'curl', 'Go'])
  })

  test('prints dark text from the dark theme', async () => {
    const reader = await open('/pets', { colorScheme: 'dark' })
    await reader.page.emulateMedia({ media: 'print' })
    const colours = await reader
      .group(0)
      .locator('p, pre, pre *')
      .evaluateAll((all) => [...new Set(all.map((it) => getComputedStyle(it).color))])
    expect(colours).toEqual(['rgb(0, 0, 0)'])
  })

  test('keeps the copy button off the code at 375 px', async () => {
    const reader = await open('/pets', { viewport: { width: 375, height: 667 }, hasTouch: true })
    const button = await reader.group(1).locator(`${reader.tabs.copy}:visible`).boundingBox()
    const textTop = await reader.code(1).evaluate((pre) => {
      const range = document.createRange()
      range.selectNode(document.createTreeWalker(pre, NodeFilter.SHOW_TEXT).nextNode() ?? pre)
      return range.getBoundingClientRect().top
    })
    expect(textTop).toBeGreaterThanOrEqual(Number(button?.y) + Number(button?.height))
  })

  test('shows all code under captions without JavaScript and in print', async () => {
    const withoutScript = await open('/pets', { javaScriptEnabled: false })
    const printed = await open('/pets')
    await printed.page.emulateMedia({ media: 'print' })
    for (const reader of [withoutScript, printed]) {
      expect(await reader.code(0).count()).toBe(6)
      expect(await reader.group(0).locator('.remark-curl-caption:visible').count()).toBe(6)
      expect(await reader.group(0).locator('[role=tab]:visible').count()).toBe(0)
    }
  })
}
