import { join } from 'node:path'
import { expect, test } from 'vitest'
import { axeViolations } from '../browser/axe.js'
import { readClipboard } from '../browser/chromium.js'
import { filledTabs } from '../values/filled.js'
import { workFolder } from './pack.js'
import type { Open } from './published.js'
import { sharedPage } from './workspace.js'

const TOKEN = `t"'\\$&<b>{{x}}`
const [, source] = /```curl.*\n([^`]+)\n```/.exec(sharedPage) ?? []
const LABELS = ['curl', 'fetch', 'axios', 'Python', 'Go']

const withoutSpace = (text: string | null): string => text?.replace(/\s/g, '') ?? ''

/** The site is built with `readerValues`. */
export function testReaderValues(name: string, open: Open): void {
  test("shows and copies a reader's value in every tab, also after a link and a reload", async () => {
    const reader = await open('/', { viewport: { width: 375, height: 800 } })
    const { page } = reader
    await page.getByRole('link', { name: 'Next page', exact: true }).click()
    await page.getByText('Use your own TOKEN').click()
    await page.getByLabel('TOKEN').fill(TOKEN)
    const value = reader.code(0).locator('.remark-curl-value[data-masked]')
    for (const [index, { code }] of filledTabs(source, { TOKEN }).entries()) {
      await reader.choose(0, LABELS[index])
      await expect
        .poll(async () => withoutSpace(await reader.code(0).textContent()))
        .toBe(withoutSpace(code))
      const [own, plain] = await value.evaluate((it) =>
        [it, it.closest('pre')].map((each) => getComputedStyle(each).color),
      )
      expect(own, `the colour in ${LABELS[index]}`).not.toBe(plain)
      await reader.clickCopy(0)
      await expect.poll(() => readClipboard(page)).toBe(code.trimEnd())
    }
    expect(await axeViolations(page, '.remark-curl-values')).toEqual([])
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375)

    await reader.choose(0, 'Python')
    await page.reload()
    await expect.poll(() => value.count()).toBe(1)
    await page.getByText('Use your own TOKEN').click()
    await page.screenshot({ path: join(workFolder, 'screenshots', `${name}-values.png`) })
    await page.getByRole('button', { name: 'Clear' }).click()
    expect(await reader.code(0).textContent()).toContain('os.environ')
  })

  test('shows no fields without JavaScript', async () => {
    const reader = await open('/pets', { javaScriptEnabled: false })
    expect(await reader.page.locator('.remark-curl-values:empty').count()).toBe(1)
    expect(await reader.group(0).textContent()).toContain('$TOKEN')
  })
}
