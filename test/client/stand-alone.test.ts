// The built-in tabs and the reader's values, on the stand-alone page, in each browser.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { engines } from '../browser/engines.js'
import { type StaticServer, serve } from '../browser/server.js'
import { buildCopy } from '../cli/built.js'
import { lacks } from '../support/runtimes.js'
import { type Open, tabsPage, testTabs } from './tabs.js'
import { testValues, valuesPages } from './values.js'

const folder = mkdtempSync(join(tmpdir(), 'remark-curl-stand-alone-'))
const out = join(folder, 'out')
let server: StaticServer

beforeAll(async () => {
  const built = buildCopy()
  const expand = (pages: Record<string, string>, config: object): void => {
    for (const [name, text] of Object.entries(pages)) writeFileSync(join(folder, name), text)
    writeFileSync(join(folder, 'remark-curl.config.json'), JSON.stringify(config))
    const args = ['expand', ...Object.keys(pages), '--to', 'html', '--out-dir', 'out']
    const { status, stderr } = built.run(args, { cwd: folder })
    expect(status, stderr).toBe(0)
  }
  expand({ 'a.md': tabsPage, 'b.md': tabsPage, 'off.md': valuesPages['pets.md'] }, {})
  expand(valuesPages, { readerValues: true, baseUrls: ['https://api.example.com'] })
  cpSync(join(built.root, 'dist/client.js'), join(out, 'client.js'))
  built.remove()
  // As a site of its own would be: without the content policy, and with a script that knows the key.
  const script = `<script type="module">import { setValues } from '/client.js'
    setValues({ $API_KEY: 'from-site' })
    window.setValues = setValues</script>`
  const page = readFileSync(join(out, 'pets.html'), 'utf8')
  writeFileSync(
    join(out, 'signed-in.html'),
    page.replace(/<meta http-equiv.*/, () => script),
  )
  server = await serve(out)
})
afterAll(async () => {
  await server?.close()
  rmSync(folder, { recursive: true })
})

test('a page without readerValues holds nothing of them', () => {
  const traces = /remark-?curl[-:]?value/i
  expect(readFileSync(join(out, 'pets.html'), 'utf8')).toMatch(traces)
  expect(readFileSync(join(out, 'off.html'), 'utf8')).not.toMatch(traces)
})

for (const engine of engines) {
  describe.skipIf(lacks(engine))(`in ${engine.name}`, () => {
    let browser: Browser
    beforeAll(async () => {
      browser = await engine.launch()
    })
    afterAll(() => browser?.close())

    const open: Open = async (path, shared) => {
      const context = shared ?? (await browser.createBrowserContext())
      if (!shared) onTestFinished(() => context.close())
      // Firefox has a preference for this.
      if (engine.name === 'Chromium') {
        await context.overridePermissions(server.origin, [
          'clipboard-read',
          'clipboard-sanitized-write',
        ])
      }
      const page = await context.newPage()
      await page.goto(server.origin + path)
      return page
    }

    describe('tabs', () => testTabs(open))
    describe('values', () => testValues(open))
  })
}
