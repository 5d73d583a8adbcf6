import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, newVisit } from '../browser/chromium.js'
import { serve } from '../browser/server.js'
import { packTarball } from '../sites/pack.js'
import { Reader } from '../sites/reader.js'
import { sites } from '../sites/sites.js'
import { Workspace } from '../sites/workspace.js'
import { corpus, lacksCorpus } from '../support/cases.js'

const BLOCKS_A_PAGE = 25

const bashFence = (source: string): string => `~~~~~bash\n${source}\n~~~~~\n`

function corpusPages(): string[] {
  const fences = corpus().map(({ source }) => bashFence(source))
  return Array.from({ length: Math.ceil(fences.length / BLOCKS_A_PAGE) }, (_, page) => {
    const own = fences.slice(page * BLOCKS_A_PAGE, (page + 1) * BLOCKS_A_PAGE)
    return `---\ntitle: Examples ${page}\n---\n\n${own.join('\nAnd:\n\n')}`
  })
}

/** The fixture's config as it was before it had heard of us. */
function unwired(config: string): string {
  return config
    .replace(/^import .* from 'remark-curl\/\w+'\n+/m, '')
    .replace(', remarkCurl()', '')
    .replace(/withCurl\((\w+)\)/, '$1')
}

describe.skipIf(lacksCorpus())('on real documentation', () => {
  const pages = corpusPages()
  let tarball: string
  beforeAll(() => {
    tarball = packTarball()
  })

  describe.each(['docusaurus', 'starlight'])('%s', (name) => {
    const site = { ...sites[name], variant: unwired }
    const workspace = new Workspace(site)
    const docs = dirname(site.page)
    const pathOf = (page: number): string => `${docs}/examples-${page}.md`
    const npx = (...args: string[]) =>
      spawnSync('npx', ['--offline', 'remark-curl', ...args], {
        cwd: workspace.folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 26,
      })
    const findings = (...flags: string[]) =>
      JSON.parse(npx('check', '--format', 'json', ...flags).stdout)

    beforeAll(async () => {
      await workspace.install(tarball)
      workspace.remove(docs)
      workspace.write(`${docs}/index.md`, '---\ntitle: Home\n---\n')
      for (const [page, text] of pages.entries()) workspace.write(pathOf(page), text)
    })

    test('init is the only step before a green build', async () => {
      expect(workspace.read(site.configFile)).not.toMatch(/curl/i)
      expect(npx('init')).toMatchObject({ status: 0, stderr: '' })
      const recorded = findings('--no-baseline')
      expect(recorded.some(({ severity }) => severity === 'error')).toBe(true)
      expect(findings()).toEqual([])
      const { status, output } = await workspace.build()
      expect(status, output).toBe(0)
      expect(output).not.toMatch(/examples-\d+\.md:\d+/)
    })

    test('a reader clicks through the tabs', async () => {
      const server = await serve(join(workspace.folder, site.outDir))
      const browser = await launchChromium()
      onTestFinished(() => Promise.all([browser.close(), server.close()]).then(() => {}))
      const { page, errors } = await newVisit(browser)
      const reader = new Reader(page, site.tabs)
      await reader.open(`${server.origin}/examples-0/`)
      await reader.choose(0, 'Python')
      expect(await reader.code(0).textContent()).toContain('import requests')
      await reader.open(`${server.origin}/examples-1/`)
      await expect.poll(async () => (await reader.selection())[0]).toBe('Python')
      await reader.choose(0, 'Go')
      expect(await reader.code(0).textContent()).toContain('package main')
      expect(errors).toEqual([])
    })

    test('one new broken block fails check and the build, as the only finding', async () => {
      // Above recorded findings, so that all of those move.
      const [{ file }] = findings('--no-baseline').filter(({ severity }) => severity === 'error')
      const broken = bashFence("curl https://api.example.com/pets --heder 'Accept: text/csv'")
      workspace.write(file, workspace.read(file).replace('\n---\n\n', `$&${broken}\nAnd:\n\n`))

      expect(npx('check').status).toBe(1)
      expect(findings()).toMatchObject([{ file, line: 6, column: 35, rule: 'unknown-option' }])
      const { status, output } = await workspace.build()
      expect(status, output).not.toBe(0)
      const places = output.match(/examples-\d+\.md:\d+:\d+/g)
      expect([...new Set(places)], output).toEqual([`${file.slice(docs.length + 1)}:6:35`])
    })
  })
})
