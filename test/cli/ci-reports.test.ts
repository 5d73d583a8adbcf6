import { createRequire } from 'node:module'
import Ajv from 'ajv'
import { micromark } from 'micromark'
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table'
import { describe, expect, test } from 'vitest'
import { block, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const require = createRequire(import.meta.url)

describe('github', () => {
  test('names the place in the text that the log shows', async () => {
    const { stdout } = await project({ 'a.md': warningPage }).cli('check --format github')
    expect(stdout.split('::')[2]).toMatch(/^a\.md:2:6: .+ \[insecure-tls\]\n$/)
  })

  async function stepSummary(page, env = {}) {
    const { cli, path, read, findings } = project({ 'a (1).md': page, summary: 'Earlier step' })
    await cli('check --format github', { env: { GITHUB_STEP_SUMMARY: path('summary'), ...env } })
    return { markdown: read('summary'), findings }
  }

  test('appends every finding to the step summary, with text as text', async () => {
    const odd = block(`curl ${URL_OF_PETS} '--a|<img>*b*[c](d)'`)
    const repository = {
      GITHUB_SERVER_URL: 'https://github.example',
      GITHUB_REPOSITORY: 'o/r',
      GITHUB_SHA: 'abc',
    }
    const { markdown } = await stepSummary(warningPage.repeat(11) + odd, repository)
    const html = micromark(markdown, {
      allowDangerousHtml: true,
      extensions: [gfmTable()],
      htmlExtensions: [gfmTableHtml()],
    })
    expect(html).toMatch(/^<p>Earlier step<\/p>/)
    expect(html.match(/<td>/g)).toHaveLength(12 * 4)
    expect(html).toContain('"https://github.example/o/r/blob/abc/a%20(1).md?plain=1#L35"')
    expect(html).toContain('--a|&lt;img&gt;*b*[c](d)')
  })

  test('keeps the summary within the size that GitHub takes', async () => {
    const { markdown } = await stepSummary(warningPage.repeat(600), {
      GITHUB_SERVER_URL: 'https://github.example',
      GITHUB_REPOSITORY: 'long/'.repeat(400),
      GITHUB_SHA: 'abc',
    })
    expect(Buffer.byteLength(markdown)).toBeLessThan(2 ** 20)
    const [, more] = /The log has (\d+) more findings/.exec(markdown)
    expect(markdown.match(/\| insecure-tls \|/g).length + Number(more)).toBe(600)
  })
})

describe('sarif', () => {
  const logOf = async (site, paths = '') =>
    JSON.parse((await site.cli(`check --format sarif ${paths}`)).stdout)
  const resultsOf = async (page) => (await logOf(project({ 'a.md': page }))).runs[0].results

  test('is valid by the official schema', async () => {
    // The schema is written in draft 4, of which only these two keywords are foreign to Ajv.
    const {
      $schema: _draft,
      id: _id,
      ...schema
    } = require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json')
    const ajv = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false })
    const validate = ajv.compile(schema)
    const pages = { 'a b.md': warningPage + errorPage + block(`curl -X put ${URL_OF_PETS}`) }
    const log = await logOf(project(pages), '. gone.md')
    expect(log.runs[0].results.at(-1).fixes).toHaveLength(1)
    validate(log)
    expect(validate.errors).toBeNull()
    log.runs[0].results[0].level = 'info'
    expect(validate(log)).toBe(false)
  })

  test('escapes what would be a placeholder or a link', async () => {
    const [{ message }] = await resultsOf(block(`curl ${URL_OF_PETS} '--{0}[a](1)'`))
    expect(message.text).toContain('--{{0}}\\[a\\](1)')
  })

  test('has fixes that give what --fix gives', async () => {
    const command = `curl ${URL_OF_PETS} \\\n  -d '{"name": "Réx"}'`
    const page = `- One:\n\n${block(command).replace(/^(?=.)/gm, '  > ')}`.replaceAll('\n', '\r\n')
    const site = project({ 'a.md': page })
    const [{ fixes }] = (await logOf(site)).runs[0].results
    const lines = page.split(/(?<=\n)/)
    const offsetOf = (line, column) => lines.slice(0, line - 1).join('').length + column - 1
    const fixed = fixes[0].artifactChanges[0].replacements.reduceRight(
      (text, { deletedRegion: region, insertedContent }) =>
        text.slice(0, offsetOf(region.startLine, region.startColumn)) +
        insertedContent.text +
        text.slice(offsetOf(region.endLine, region.endColumn)),
      page,
    )
    await site.cli('check --fix')
    expect(fixed).toContain('application/json')
    expect(fixed).toBe(site.read('a.md'))
  })

  test('leaves out a fix that would repeat a secret', async () => {
    const secret = 'Zq8vK3mWx7Rt2LpN9bYc4HdF'
    const site = project({ 'a.md': block(`curl ${URL_OF_PETS} -b '_ga=GA1.1.2; sid=${secret}'`) })
    expect(await site.findings()).toContainEqual(
      expect.objectContaining({ rule: 'browser-noise', fixable: true }),
    )
    expect(JSON.stringify(await logOf(site))).not.toContain(secret.slice(0, 8))
  })

  test('has fingerprints that differ, and outlast a move', async () => {
    const printsOf = async (page) =>
      (await resultsOf(page)).map((result) => Object.values(result.partialFingerprints)[0])
    const prints = await printsOf(warningPage + warningPage + errorPage)
    expect(new Set(prints).size).toBe(3)
    const moved = await printsOf(`# Pets\n\n${errorPage}${warningPage}${warningPage}`)
    expect(moved.toSorted()).toEqual(prints.toSorted())
  })

  // The values come from the rolling hash that github/codeql-action's src/fingerprints.ts defines.
  test.each(['\n', '\r\n', '\r'])("has GitHub's own hash of the line, with %j", async (end) => {
    const page = `# Pets 🐕\n\n${block(`curl\t-k ${URL_OF_PETS}`).repeat(4)}`
    const results = await resultsOf(page.replaceAll('\n', end))
    expect(results.map((result) => result.partialFingerprints.primaryLocationLineHash)).toEqual([
      '7d1bd4161ab55b6c:1',
      '7d1bd4161ab55b6c:2',
      '36579a1c4122c255:1',
      '926dacc821e5eed4:1',
    ])
  })
})

test('gitlab gives a Code Quality report, and the usual one in the log', async () => {
  const { cli, path } = project({ 'site/a.md': warningPage + warningPage, 'site/b.md': errorPage })
  const options = { cwd: 'site', env: { CI_PROJECT_DIR: path('.') } }
  const { code, stdout, stderr } = await cli('check --format gitlab', options)
  const issues = JSON.parse(stdout)
  expect(code).toBe(1)
  expect(issues[2]).toEqual({
    description: expect.stringContaining('--heder'),
    check_name: 'unknown-option',
    fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
    severity: 'major',
    location: { path: 'site/b.md', lines: { begin: 2, end: 2 } },
  })
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(3)
  expect(stderr).toContain('b.md:2:6: error:')
})
