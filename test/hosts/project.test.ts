import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { compileSync } from '@mdx-js/mdx'
import { remark } from 'remark'
import { VFile } from 'vfile'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { BaselineFile, formatBaseline } from '../../src/config/baseline.js'
import astro from '../../src/hosts/astro.js'
import fumadocs from '../../src/hosts/fumadocs.js'
import remarkCurl from '../../src/index.js'
import { fence, GET } from '../remark/pipelines.js'

const ERROR = `${GET} --hedaer 'A: b'`
const WARNING = `${GET} -k`
const DOCUSAURUS = { compilerName: 'client' }

let folder: string
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'remark-curl-'))
})
afterEach(() => {
  rmSync(folder, { recursive: true })
  vi.restoreAllMocks()
})

function pageOnDisk(name: string, value: string, data = {}): VFile {
  writeFileSync(join(folder, name), value)
  return new VFile({ path: join(folder, name), value, data: { ...data } })
}

function record(name: string, ...findings: [rule: string, code: string][]): void {
  const baseline = new BaselineFile(join(folder, 'remark-curl.baseline.json'))
  const entries = findings.map(([rule, value]) =>
    baseline.entryFor(join(folder, name), { rule, fence: { value } }),
  )
  writeFileSync(baseline.path, formatBaseline(entries))
}

const compile = (file: VFile, options = {}, mdx = {}): string =>
  String(compileSync(file, { remarkPlugins: [[remarkCurl, options]], ...mdx }))

test("the plugin finds the page's baseline from another folder, and passes only what it holds", () => {
  record('a.md', ['unknown-option', ERROR], ['insecure-tls', WARNING])
  const text = `${fence('curl', ERROR)}\n${fence('curl', WARNING)}`
  const file = remark().use(remarkCurl).processSync(pageOnDisk('a.md', text))
  expect(file.messages.filter(({ fatal }) => fatal !== undefined)).toEqual([])
  expect(String(file)).toContain(`${fence('curl', ERROR)}\n::::tabs`)
  expect(() => remark().use(remarkCurl).processSync(pageOnDisk('b.md', text))).toThrow('b.md:2:')
})

test('a host keys an included block by the file that holds it', () => {
  const { path } = pageOnDisk('part.md', fence('curl', ERROR))
  const included = (): VFile =>
    Object.assign(pageOnDisk('page.md', '<include>part.md</include>', { _compiler: undefined }), {
      value: readFileSync(path, 'utf8'),
    })
  record('page.md', ['unknown-option', ERROR])
  expect(() => compile(included())).toThrow('part.md:2:')
  record('part.md', ['unknown-option', ERROR])
  expect(compile(included())).toContain('--hedaer')
})

test('a host prints ten infos, every warning, and the infos of a page that was edited', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const options = { failOn: 'error', targets: ['curl'] }
  const text = fence('curl', `${GET} -X GET -d a=1`) + fence('curl', WARNING)
  const printed = (pattern: RegExp): number => warn.mock.calls.join().match(pattern)?.length ?? 0
  for (let page = 0; page < 30; page++) {
    for (const _ of ['client', 'server'])
      compile(pageOnDisk(`${page}.md`, text, DOCUSAURUS), options)
  }
  expect([/: info:/g, /: warning:/g, /no further infos/g].map(printed)).toEqual([10, 30, 1])
  compile(pageOnDisk('29.md', `\n${text}`, DOCUSAURUS), options)
  expect(printed(/29\.md:3:\d+: info:/g)).toBe(1)
})

test('the plain plugin imports components only where a host will bundle them', () => {
  const next = { providerImportSource: 'next-mdx-import-source-file' }
  const page = (data = {}): VFile => pageOnDisk('a.mdx', fence('curl'), data)
  expect(compile(page(DOCUSAURUS))).toContain('@theme/Tabs')
  expect(compile(page(), {}, next)).toContain('remark-curl/react')
  for (const compiled of [
    compile(page()),
    compile(page(), {}, { ...next, outputFormat: 'function-body' }),
    compile(page(DOCUSAURUS), { output: 'directive' }),
  ]) {
    expect(compiled).toContain('"remark-curl-tabs"')
    expect(compiled).not.toContain('remark-curl/')
  }
})

test('a plugin in the wrong list says where it belongs', () => {
  expect(() => remark().use(astro).freeze()).toThrow('integrations: [remarkCurl()]')
  expect(() => remark().use(fumadocs).freeze()).toThrow('plugins: [remarkCurl()]')
  expect(() => remarkCurl()).toThrow('remarkPlugins: [[remarkCurl, options]]')
  expect(() => remarkCurl({ fileURL: undefined, source: '' })).toThrow('remark-curl/astro')
})
