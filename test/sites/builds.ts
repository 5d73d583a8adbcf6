import { expect, test } from 'vitest'
import { badPage, positionOfMistake, SECRET } from './bad-page.js'
import type { Open } from './published.js'
import { Reader } from './reader.js'
import { specWith } from './spec.js'
import type { Workspace } from './workspace.js'

const ABOUT_INDEX = /(?:index|page)\.mdx?:\d+:\d+.*POST/

const count = (text: string, part: string): number => text.split(part).length - 1

/** Gives options to whichever call the host's config makes. */
function withOptions(config: string, options: object): string {
  const json = JSON.stringify(options)
  return config
    .replace('remarkCurl()', `remarkCurl(${json})`)
    .replace('use(remarkCurl)', `use(remarkCurl, ${json})`)
    .replace(/(withCurl\(.*)\)$/m, `$1, ${json})`)
}

async function expectSuccess(workspace: Workspace): Promise<string> {
  const { status, output } = await workspace.build()
  expect(status, output).toBe(0)
  return output
}

async function expectFailure(workspace: Workspace): Promise<void> {
  const { status, output } = await workspace.build()
  const headline = `${positionOfMistake(workspace.site)}: error:`
  expect(status, output).not.toBe(0)
  expect(output).toContain(headline)
  if (workspace.site.fixtures.includes('docusaurus'))
    expect(count(output, headline), output).toBe(1)
  expect(output).toContain('--verbose')
  expect(output).not.toContain(SECRET)
}

/** Each hand-made group has gained Python and Go, and has kept its own tabs. */
async function expectFilled({ page, tabs }: Reader): Promise<void> {
  const labels = (await page.locator(tabs.tab).allTextContents()).map((label) => label.trim())
  const groups = labels.filter((label) => label === 'cURL').length
  expect(groups).toBeGreaterThan(0)
  expect(labels).toEqual(Array(groups).fill(['cURL', 'Node.js', 'Python', 'FromCode']).flat())
  const codes = { 'Node.js': 'handWritten()', Python: 'requests.get(', FromCode: 'package main' }
  for (const [label, hasText] of Object.entries(codes)) {
    for (const tab of await page.locator(tabs.tab, { hasText: label }).all()) await tab.click()
    await expect.poll(() => page.locator('pre:visible', { hasText }).count()).toBe(groups)
  }
  await page.close()
}

export function testFailingBuild(workspace: Workspace): void {
  test('fails on a bad block, naming its place on disk and no secret', async () => {
    workspace.write(workspace.site.page, badPage)
    await expectFailure(workspace)
  })
}

/** Each build starts from the caches of the one before. */
export function testBuilds(workspace: Workspace, open: Open): void {
  const { site } = workspace
  const position = positionOfMistake(site)

  test('passes what the baseline holds, and fails twice once it is gone', async () => {
    workspace.write(site.page, badPage)
    workspace.writeConfigFile({ labels: { go: 'FromFile' } })
    await workspace.updateBaseline(site.page)
    expect(await expectSuccess(workspace)).not.toContain(position)
    expect(workspace.builtPage('index')).toContain('>FromFile<')
    // This build has no `readerValues`. Only the plain site loads its scripts whatever the options.
    if (site.dev) expect(workspace.builtFilesWith(/remark-?curl[-:]?value/i)).toEqual([])
    const reader = await open('/pets')
    expect(await reader.selection()).toHaveLength(5)
    expect(await reader.code(4).textContent()).toContain('only-a-warning')
    expect(await reader.page.locator('pre:visible', { hasText: '--hedaer' }).count()).toBe(1)
    // Left open, it would prefetch files that the next build removes.
    await reader.page.close()

    workspace.remove('remark-curl.baseline.json')
    await expectFailure(workspace)
    await expectFailure(workspace)
  })

  test("prints a problem once with failOn: 'never', and follows options and the spec", async () => {
    workspace.write(site.page, badPage)
    workspace.write('openapi.json', specWith('get'))
    workspace.writeConfigFile({ labels: { go: 'FromFile' } })
    const options = {
      failOn: 'never',
      labels: { go: 'FromCode' },
      openapi: 'openapi.json',
      existingGroups: 'fill',
    }
    workspace.write(site.configFile, withOptions(workspace.config, options))
    const output = await expectSuccess(workspace)
    expect(count(output, position), output).toBe(1)
    expect(output).not.toMatch(ABOUT_INDEX)
    expect(workspace.builtPage('index')).toContain('>FromCode<')
    if (site.authorTabs) await expectFilled(await open('/filled'))

    workspace.write('openapi.json', specWith('post'))
    expect(await expectSuccess(workspace)).toMatch(ABOUT_INDEX)
  })

  const { skipping, bare } = site
  if (skipping) {
    test('stops at a host setting that would skip the plugin', async () => {
      workspace.write(site.configFile, skipping.edit(workspace.config))
      const { status, output } = await workspace.build()
      expect(status).not.toBe(0)
      expect(output).toContain(skipping.message)
    })
  }

  if (bare && 'message' in bare) {
    test('stops at the plain plugin, with the line to write', async () => {
      workspace.write(site.configFile, bare.edit(workspace.config))
      const { status, output } = await workspace.build()
      expect(status).not.toBe(0)
      expect(output).toContain(bare.message)
    })
  } else if (bare) {
    test('gives working tabs with the plain plugin', async () => {
      workspace.write(site.configFile, bare.edit(workspace.config))
      // Its unknown language is for the host's own line to deal with.
      workspace.write(workspace.besidePage('languages.md'), '---\ntitle: None\n---\n')
      await expectSuccess(workspace)
      for (const path of ['/', '/pets']) {
        const reader = new Reader((await open(path)).page, bare.tabs)
        await reader.choose(0, 'Go')
        await expect.poll(() => reader.code(0).count()).toBe(1)
        expect(await reader.code(0).textContent()).toContain('package main')
      }
    })
  }
}
