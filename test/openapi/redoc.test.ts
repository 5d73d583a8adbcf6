import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { findChromium, launchChromium, newVisit } from '../browser/chromium.js'
import { block, project } from '../cli/project.js'
import { lacks } from '../support/runtimes.js'
import { HOST } from './checks.js'

const chromium = { name: 'Chromium', installed: () => findChromium() !== undefined }

/** Its bundle stands alone, so the tarball is all that the test needs. */
const REDOC = 'redoc@2.5.4'
const BUNDLE = 'package/bundles/redoc.standalone.js'

const SPEC = `openapi: 3.1.0
info: { title: Pets, version: '1' }
servers: [url: ${HOST}]
paths:
  /pets:
    post:
      summary: Add a pet
      x-codeSamples:
        - { lang: Ruby, source: 'Pets.add(name: "Rex")' }
      responses: { 201: { description: Added } }
`

test.skipIf(lacks(chromium))('Redoc shows the samples as highlighted tabs', async () => {
  const { cli, path, read } = project({
    'api.yaml': SPEC,
    'a.md': block(`curl ${HOST}/pets --json '{"name": "<b>Rex</b>"}'`),
    'index.html': `<!doctype html><meta charset="utf-8"><redoc spec-url="/out.yaml"></redoc><script src="/${BUNDLE}"></script>`,
  })
  expect((await cli('samples --openapi api.yaml --out out.yaml')).code).toBe(0)
  const options = { cwd: path('.'), encoding: 'utf8' } as const
  const tarball = execFileSync('npm', ['pack', '--silent', REDOC], options).trim()
  execFileSync('tar', ['xzf', tarball, BUNDLE], options)

  const server = createServer(({ url = '' }, response) => {
    const name = ['index.html', 'out.yaml', BUNDLE].find((it) => url === `/${it}`)
    response.writeHead(name ? 200 : 404).end(name && read(name))
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const { page } = await newVisit(browser)
  page.setDefaultTimeout(60_000)
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`)

  const shown = {
    Ruby: 'Pets.add',
    curl: `curl ${HOST}/pets`,
    fetch: 'await fetch(',
    axios: 'axios.post(',
    Python: 'requests.post(',
    Go: 'package main',
  }
  for (const [name, code] of Object.entries(shown)) {
    await page.getByRole('tab', { name, exact: true }).click()
    const sample = page.locator('.react-tabs__tab-panel--selected pre')
    expect(await sample.textContent()).toContain(code)
    expect(await sample.textContent()).toContain(name === 'Ruby' ? 'Rex' : '<b>Rex</b>')
    expect(await sample.locator('.token.string').count()).toBeGreaterThan(0)
  }
})
