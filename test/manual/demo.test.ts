import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { startLantern } from '../../example-site/lantern/server.js'
import { readClipboard } from '../browser/chromium.js'
import { Reader } from '../sites/reader.js'
import { ownTabs } from '../sites/sites.js'
import { runnerFor } from '../wire/registered.js'
import { removeFolder, temporaryFolder } from '../wire/scratch.js'
import { useSite } from './visitor.js'

const visit = useSite()

test('a reader types a key once, and what they copy in three languages runs', async () => {
  const key = `k"'\\$HOME&1`
  const lantern = await startLantern({ key })
  const cwd = temporaryFolder()
  onTestFinished(async () => {
    removeFolder(cwd)
    await lantern.close()
  })
  const page = await visit('/demo/')
  await page.locator('.remark-curl-values summary').first().click()
  await page.getByLabel('LANTERN_KEY').first().fill(key)
  await page.getByLabel('Base URL').first().fill(lantern.url)

  const reader = new Reader(await visit('/demo/notes/'), ownTabs)
  for (const [target, label] of Object.entries({ curl: 'curl', python: 'Python', go: 'Go' })) {
    await reader.choose(1, label)
    await page.evaluate(() => navigator.clipboard.writeText(''))
    await reader.clickCopy(1)
    await expect.poll(() => readClipboard(page)).toContain(lantern.url)
    const folder = join(cwd, target)
    mkdirSync(folder)
    const batch = await (await runnerFor(target)).load([await readClipboard(page)], folder)
    const { stdout, stderr } = await batch.run(0, { cwd, env: { PATH: process.env.PATH ?? '' } })
    batch.close?.()
    expect(JSON.parse(stdout || '{}'), `${label}: ${stderr}`).toMatchObject({
      title: 'Trip to Oslo',
    })
  }
  const sent = lantern.requests.map(({ method, headers }) => `${method} ${headers.authorization}`)
  expect(sent).toEqual(Array(3).fill(`POST Bearer ${key}`))
}, 600_000)
