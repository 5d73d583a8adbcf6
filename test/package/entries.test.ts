import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import * as core from '../../src/core.js'
import { targets } from '../../src/targets/index.js'
import { packTarball } from '../sites/pack.js'
import { lintCases, moreRequestCases, requestCases } from '../support/cases.js'

const { convert, convertAll } = core
const COMMAND = 'curl https://api.example.com/pets -d name=Rex'
const HOSTS = ['astro', 'docusaurus', 'next', 'nextra', 'fumadocs', 'vitepress']

const folder = mkdtempSync(join(tmpdir(), 'remark-curl-entries-'))
const write = (name, text) => writeFileSync(join(folder, name), text)

function node(name, code) {
  write(name, code)
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 } as const
  return JSON.parse(execFileSync(process.execPath, [name], options))
}

function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: folder }
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles[0].text
}

beforeAll(() => {
  write('package.json', '{}')
  const packages = [packTarball(folder), 'unified', 'remark-parse', 'remark-stringify']
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', ...packages], { cwd: folder })
})
afterAll(() => rmSync(folder, { recursive: true, force: true }))

describe('require', () => {
  test.each(['', '/lint', ...HOSTS.map((host) => `/${host}`)])(
    'gives the function of remark-curl%s, which is also its default',
    (subpath) => {
      const code = `const it = require('remark-curl${subpath}')
      import('remark-curl${subpath}').then((esm) =>
        console.log(JSON.stringify([typeof it, it.default === it, esm.default === it])))`
      expect(node('require.cjs', code)).toEqual(['function', true, true])
    },
  )

  test('gives unified a plugin, and keeps the named exports', () => {
    const code = `const page = require('unified').unified()
      .use(require('remark-parse').default).use(require('remark-curl'))
      .use(require('remark-stringify').default).processSync('~~~curl\\n${COMMAND}\\n~~~')
    const { defineTarget } = require('remark-curl')
    const { lint } = require('remark-curl/core')
    console.log(JSON.stringify([String(page).match(/:::tab\\[/g).length, typeof defineTarget, lint('${COMMAND}')]))`
    expect(node('unified.cjs', code)).toEqual([5, 'function', []])
  })
})

describe('Node', () => {
  const loadedBy = (code) =>
    node(
      'loaded.mjs',
      `import { createRequire } from 'node:module'
      ${code}
      console.log(JSON.stringify(Object.keys(createRequire(import.meta.url).cache)))`,
    )
      .filter((path) => /all-targets|[\\/]yaml[\\/]dist[\\/]index/.test(path))
      .map((path) => basename(path, '.cjs'))

  test.each([
    [{ target: 'python' }, []],
    [{ target: 'ruby' }, ['all-targets']],
    [{ target: 'nodejs' }, ['all-targets']],
    [{ labels: { java: 'J' } }, ['all-targets']],
  ])('loads the further targets only when one is named: %j', (options, loaded) => {
    const code = `import { convert } from 'remark-curl/core'
    convert('${COMMAND}', ${JSON.stringify(options)})`
    expect(loadedBy(code)).toEqual(loaded)
  })

  test('does not load the YAML parser for a site without a spec', () => {
    const code = `import remarkCurl from 'remark-curl'
    import remarkParse from 'remark-parse'
    import { unified } from 'unified'
    const processor = unified().use(remarkParse).use(remarkCurl)
    processor.runSync(processor.parse('~~~curl\\n${COMMAND}\\n~~~'))`
    expect(loadedBy(code)).toEqual([])
  })

  test('has the same exports in the core as a browser has', () => {
    const code = `import * as core from 'remark-curl/core'
    console.log(JSON.stringify(Object.keys(core)))`
    expect(node('names.mjs', code)).toEqual(Object.keys(core).sort())
  })

  test('lets a built-in target be wrapped, as one of your own', () => {
    const code = `import { convert } from 'remark-curl/core'
    import python from 'remark-curl/targets/python'
    const target = { ...python, generate: (...args) => '# Ours\\n' + python.generate(...args) }
    const results = ['${COMMAND}', '${COMMAND} --ntlm -u a:b'].map((it) => convert(it, { target }))
    console.log(JSON.stringify(results))`
    expect(node('wrapped.mjs', code)).toEqual([
      { code: `# Ours\n${convert(COMMAND, { target: 'python' }).code}`, diagnostics: [] },
      { diagnostics: [expect.objectContaining({ rule: 'unsupported-by-target' })] },
    ])
  })
})

describe('each build of the core gives what the source gives', () => {
  const ids = targets.map(({ id }) => id)
  const sources = [...requestCases(), ...moreRequestCases(), ...lintCases()].map((it) => it.source)
  const imports = ids.map((id, index) => `import t${index} from 'remark-curl/targets/${id}'`)
  const options = { targets: ids, style: 'production' } as const
  let expected: unknown
  beforeAll(() => {
    expected = JSON.parse(JSON.stringify(sources.map((source) => convertAll(source, options))))
  })

  test.each([
    ['on demand', `import { convertAll } from 'remark-curl/core'`],
    ['in one file', `import { convertAll } from './node_modules/remark-curl/dist/core.js'`],
    [
      'with chosen targets',
      `import { createConverter } from 'remark-curl/lite'
      ${imports.join('\n')}
      const { convertAll } = createConverter([${ids.map((_, index) => `t${index}`)}])`,
    ],
  ])('%s', (_, preamble) => {
    const code = `${preamble}
    const results = ${JSON.stringify(sources)}.map((it) => convertAll(it, ${JSON.stringify(options)}))
    console.log(JSON.stringify(results))`
    expect(node('all.mjs', code)).toEqual(expected)
  })
})

describe('a bundle', () => {
  const inEmptyRealm = (code) => {
    const realm = { TextEncoder, TextDecoder, URL, btoa, atob, result: undefined }
    runInNewContext(code, realm)
    return realm.result
  }

  test('with one chosen target holds no other', () => {
    const code = bundle(`import { createConverter } from 'remark-curl/lite'
      import python from 'remark-curl/targets/python'
      globalThis.result = createConverter([python]).convert('${COMMAND}').code`)
    expect(inEmptyRealm(code)).toBe(convert(COMMAND, { target: 'python' }).code)
    expect(code).not.toContain('net/http')
  })

  test('with the minimal converter holds no rule that only warns', () => {
    const { outputFiles, warnings } = buildSync({
      stdin: {
        contents: `import { createConverter } from 'remark-curl/minimal'
        import python from 'remark-curl/targets/python'
        globalThis.result = createConverter([python]).convert('${COMMAND}').code`,
        resolveDir: folder,
      },
      bundle: true,
      write: false,
    })
    expect(warnings).toEqual([])
    expect(inEmptyRealm(outputFiles[0].text)).toBe(convert(COMMAND, { target: 'python' }).code)
    expect(outputFiles[0].text).not.toContain('accepts any certificate')
  })

  test('of the plugin for the edge needs nothing of Node', () => {
    const code = bundle(
      `import remarkCurl from 'remark-curl'
      import remarkParse from 'remark-parse'
      import { unified } from 'unified'
      const processor = unified().use(remarkParse).use(remarkCurl, { output: 'siblings' })
      globalThis.result = processor.runSync(processor.parse('~~~curl\\n${COMMAND}\\n~~~')).children.length`,
      { conditions: ['worker'] },
    )
    expect(inEmptyRealm(code)).toBe(5)
  })

  test.each(['ruby', 'curl', 'cmd'] as const)('for a Node server takes %s along', (target) => {
    const code = bundle(
      `import { convert } from 'remark-curl/core'
      globalThis.result = convert('${COMMAND}', { target: '${target}' }).code`,
      { platform: 'node' },
    )
    expect(inEmptyRealm(code)).toBe(convert(COMMAND, { target }).code)
  })
})

describe('the types', () => {
  const USE = `
    const options: Options = { style: 'production', targets: ['curl', './sdk.js'] }
    unified().use(remarkCurl, options)
    export const found: readonly Diagnostic[] = convert('curl x', { target: 'go' }).diagnostics
    declare const picked: string
    const ids: string[] = [picked]
    convertAll('curl x', { targets: [picked, 'go'] })
    unified().use(remarkCurl, { targets: ids })
    // @ts-expect-error
    convert('curl x', { target: 'go', style: 'fancy' })
    // @ts-expect-error
    convertAll('curl x', { targets: ['curl', 'pyton'] })
    // @ts-expect-error
    unified().use(remarkCurl, { targets: ['curl', 'pyton'] } satisfies Options)`
  const IMPORTS = `import remarkCurl, { type Options } from 'remark-curl'
    import { convert, convertAll, type Diagnostic } from 'remark-curl/core'
    import { unified } from 'unified'`
  const REQUIRES = `import remarkCurl = require('remark-curl')
    import core = require('remark-curl/core')
    import { unified } from 'unified'
    const { convert, convertAll } = core
    type Options = remarkCurl.Options
    type Diagnostic = core.Diagnostic`

  test.each([
    ['use.mts', 'nodenext', IMPORTS],
    ['use.cts', 'nodenext', IMPORTS],
    ['require.cts', 'nodenext', REQUIRES],
    ['use.ts', 'preserve', IMPORTS],
  ])('hold in %s, with --module %s', (name, module, imports) => {
    write(name, imports + USE)
    const flags = ['--strict', '--noEmit', '--module', module, name]
    const run = spawnSync(resolve('node_modules/.bin/tsc'), flags, {
      cwd: folder,
      encoding: 'utf8',
    })
    expect([run.status, run.stdout]).toEqual([0, ''])
  })
})
