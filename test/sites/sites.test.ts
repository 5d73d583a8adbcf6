import { join } from 'node:path'
import type { Browser } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { launchChromium } from '../browser/chromium.js'
import { type StaticServer, serve } from '../browser/server.js'
import { testBuilds, testFailingBuild } from './builds.js'
import { testDevServer } from './dev-server.js'
import { testOwnTabs } from './own-tabs.js'
import { opener, testPublishedTabs } from './published.js'
import { ownTabs, sites } from './sites.js'
import { testReaderValues } from './values.js'
import { testVitePressConfig } from './vitepress.js'
import { Workspace } from './workspace.js'

const { SITE: name, TARBALL, QUICK } = process.env
if (!name || !TARBALL) throw new Error('Start these tests with `npm run test:sites`.')

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

describe(name, () => {
  const site = sites[name]
  const workspace = new Workspace(site)
  let server: StaticServer

  beforeAll(async () => {
    await workspace.install(TARBALL)
    workspace.writeConfigFile({ readerValues: true })
    const { status, output } = await workspace.build()
    expect(status, output).toBe(0)
    server = await serve(join(workspace.folder, site.outDir))
  })
  afterAll(() => server?.close())

  const open = opener(site, () => ({ browser, origin: server.origin }))
  testPublishedTabs(name, site, open)
  testReaderValues(name, open)
  if (site.tabs === ownTabs) testOwnTabs(open)

  if (name === 'starlight') {
    test('has only the curl tab in the search index', async () => {
      const { page } = await open('/')
      const text = await page.evaluate(`import('/pagefind/pagefind.js')
        .then((pagefind) => pagefind.search('Rex'))
        .then(({ results }) => results[0].data())
        .then(({ content }) => content)`)
      expect(text).toContain('--header')
      expect(text).not.toMatch(/axios|requests|package main/)
    })
  }

  if (name === 'fumadocs') {
    test('reaches a macro collection that has MDX options of its own', async () => {
      const reader = await open('/macro?lang=go')
      await expect.poll(() => reader.selection()).toEqual(['Go'])
    })
  }

  describe('builds', () => {
    afterEach(() => workspace.restore())
    if (QUICK) return testFailingBuild(workspace)
    testBuilds(workspace, open)
    if (name === 'vitepress') testVitePressConfig(workspace)
    if (site.dev) testDevServer(workspace, () => browser)
  })
})
