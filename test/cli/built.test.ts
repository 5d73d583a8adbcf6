import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { configSchema } from '../../src/config/schema.js'
import { convertAll } from '../../src/core.js'
import { axeViolations } from '../browser/axe.js'
import { findChromium, launchChromium, newVisit, readClipboard } from '../browser/chromium.js'
import { serve } from '../browser/server.js'
import { lacks } from '../support/runtimes.js'
import { buildCopy } from './built.js'
import { block, cleanPage, errorPage, project, URL_OF_PETS } from './project.js'

let built: ReturnType<typeof buildCopy>
beforeAll(() => {
  built = buildCopy()
  return built.remove
})

test('the demo prints tabs', () => {
  const { status, stdout, stderr } = built.run(['expand', 'fixtures/demo.md'])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toContain(':::tab[Python]')
})

test('the process exits with the code of the command', () => {
  expect(built.run(['check', '-'], { input: cleanPage }).status).toBe(0)
  expect(built.run(['check', '-'], { input: errorPage }).status).toBe(1)
  expect(built.run(['check', '--fail-on', 'x']).status).toBe(2)
  expect(built.run(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+/)
})

test('it runs as a program, and a reader may stop early', () => {
  const { path } = project({ 'a.md': errorPage.repeat(3000) })
  const pipeline = `"$0" check "$1" | head -n 1; exit \${PIPESTATUS[0]}`
  const { status, stderr } = spawnSync('bash', ['-c', pipeline, built.bin, path('a.md')])
  expect([status, `${stderr}`]).toEqual([1, ''])
})

test('the package holds the schema', () => {
  const fromPackage = createRequire(join(built.root, 'package.json'))
  expect(fromPackage('remark-curl/schema.json')).toEqual(configSchema())
})

describe.skipIf(lacks({ name: 'Chromium', installed: () => Boolean(findChromium()) }))(
  '--to html',
  () => {
    const source = `curl ${URL_OF_PETS} -d '</script><img src=x onerror=alert(1)> $& <!--remark-curl-block-0-->'`
    const markdown = `---\ntitle: Hidden\n---\n# Pets\n\n| a |\n|---|\n| b |\n\n- One:\n${block(source).replace(/^(?=.)/gm, '  ')}\n${cleanPage}`

    test('is one file with working, highlighted tabs that hold exactly the code', async () => {
      const { path } = project({ 'a.md': markdown })
      expect(
        built.run(['expand', path('a.md'), '--to', 'html', '--out-dir', path('out')]).status,
      ).toBe(0)
      const [server, browser] = await Promise.all([serve(path('out')), launchChromium()])
      onTestFinished(() => Promise.all([browser.close(), server.close()]).then(() => {}))
      const { page, errors } = await newVisit(browser)
      const requests = []
      page.on('request', (request) => requests.push(request.url()))
      await page.goto(`${server.origin}/a.html`)

      const codes = convertAll(source).tabs.map(({ code }) => code.replace(/\n$/, ''))
      expect(await page.locator('li pre').allTextContents()).toEqual(codes)
      expect(await page.locator('h1, h2, td').allTextContents()).toEqual(['Pets', 'b'])
      await page.getByRole('tab', { name: 'Go' }).first().click()
      expect(await page.locator('[aria-selected=true]').allTextContents()).toEqual(['Go', 'Go'])
      expect(await page.locator('pre:visible .keyword').first().textContent()).toBe('package')
      await page.getByRole('button', { name: 'Copy' }).first().click()
      expect(await readClipboard(page)).toBe(codes.at(-1))
      expect(await axeViolations(page)).toEqual([])
      expect({ errors, requests }).toEqual({ errors: [], requests: [`${server.origin}/a.html`] })
    })
  },
)
