import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { defineRuntime, lacks } from '../support/runtimes.js'
import { savedAs } from './encodings.js'
import { block, cleanPage, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const BASELINE = 'remark-curl.baseline.json'

/** A project whose findings are all recorded. */
async function recorded(files) {
  const site = project({ 'remark-curl.config.json': '{}', ...files })
  expect((await site.cli('check --update-baseline')).code).toBe(0)
  const entries = () =>
    Object.entries(JSON.parse(site.read(BASELINE)).pages).flatMap(([page, list]) =>
      list.map(({ rule }) => `${page} ${rule}`),
    )
  return { ...site, entries }
}

// Users have committed such files. If this fails, mend the code: never write the fixture anew.
test('a baseline of format version 1 still hides its findings', async () => {
  const { findings, path } = project()
  cpSync('fixtures/baseline-1', path('.'), { recursive: true })
  expect((await findings('--no-baseline')).map(({ rule }) => rule)).toEqual([
    'insecure-tls',
    'json-content-type',
    'unknown-option',
    'suspicious-method',
  ])
  expect(await findings()).toEqual([])
})

describe('check', () => {
  test('passes old findings as one count, and fails on a new one alone', async () => {
    const { cli, findings, write } = await recorded({ 'a.md': warningPage + errorPage })
    expect(await cli('check')).toMatchObject({
      code: 0,
      stdout: 'Checked 2 curl blocks in 1 file: no new problems. The baseline hides 2 findings.\n',
    })
    write('a.md', block(`curl -k ${URL_OF_PETS}/7`) + warningPage + errorPage)
    expect(await findings()).toMatchObject([{ line: 2, rule: 'insecure-tls' }])
    expect((await cli('check')).code).toBe(1)
    expect(await findings('--no-baseline')).toHaveLength(3)
  })

  test.each(Object.keys(savedAs))('knows a block that has moved, saved as %s', async (form) => {
    const { findings, write } = await recorded({ 'a.md': warningPage })
    write('a.md', savedAs[form](`# Pets\n\n- List:\n\n${warningPage.replace(/^(?=.)/gm, '  ')}`))
    expect(await findings('--no-baseline')).toHaveLength(1)
    expect(await findings()).toEqual([])
  })

  test('knows a block whose lines an editor has trimmed', async () => {
    const { findings, write } = await recorded({ 'a.md': warningPage.replace('pets', 'pets \t') })
    write('a.md', warningPage)
    expect(await findings()).toEqual([])
  })

  test('finds it from another folder, and for standard input', async () => {
    const { findings, path } = await recorded({ 'docs/a.md': warningPage, 'b/b.txt': '' })
    expect(await findings('', { cwd: 'docs' })).toEqual([])
    expect(await findings(path('docs'), { cwd: 'b' })).toEqual([])
    expect(await findings('- --stdin-filename docs/a.md', { input: warningPage })).toEqual([])
    expect(await findings('- --stdin-filename docs/b.md', { input: warningPage })).toHaveLength(1)
  })

  test('reads version 1, also with the backslashes of Windows', async () => {
    const text = readFileSync('fixtures/baseline-1.json', 'utf8')
    for (const content of [text, savedAs.CRLF(text.replace('docs/', 'docs\\\\'))]) {
      const { findings } = project({ [BASELINE]: content, 'docs/a.md': warningPage + errorPage })
      expect(await findings()).toEqual([])
    }
  })

  test('--baseline names a file from the working folder', async () => {
    const { cli, path } = project({ 'remark-curl.config.json': '{}', 'docs/a.md': warningPage })
    await cli('check --update-baseline --baseline old/known.json', { cwd: 'docs' })
    expect(existsSync(path('docs/old/known.json'))).toBe(true)
    expect((await cli('check --baseline docs/old/known.json')).code).toBe(0)
    expect((await cli('check')).code).toBe(1)
  })

  test.each([
    ['{ "version": 1, "pages": {', 'Invalid JSON'],
    ['{ "version": 1, "pages": { "a.md": [{}] } }', 'damaged'],
    ['{ "version": 2 }', 'Upgrade remark-curl'],
  ])('stops at %s', async (content, message) => {
    const { cli, read } = project({ [BASELINE]: content, 'a.md': cleanPage })
    for (const flags of ['', '--fix', '--update-baseline a.md']) {
      const { code, stderr } = await cli(`check ${flags}`)
      expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
    }
    expect(read(BASELINE)).toBe(content)
    expect((await cli('check --no-baseline')).code).toBe(0)
    const isNewer = content.includes('2')
    expect((await cli('check --update-baseline')).code).toBe(isNewer ? 2 : 0)
    expect((await cli('check')).code).toBe(isNewer ? 2 : 0)
  })
})

describe('--update-baseline', () => {
  test('changes only the entries of the given paths', async () => {
    const names = ['a/fixed.md', 'a/gone.md', 'b/fixed.md', 'b/gone.md']
    const site = await recorded(Object.fromEntries(names.map((name) => [name, warningPage])))
    for (const folder of ['a', 'b']) {
      site.write(`${folder}/fixed.md`, cleanPage)
      site.write(`${folder}/new.md`, errorPage)
      rmSync(site.path(`${folder}/gone.md`))
    }
    expect((await site.cli('check --update-baseline a')).stderr).toContain('1 added, 2 dropped')
    expect(site.entries()).toEqual([
      'a/new.md unknown-option',
      'b/fixed.md insecure-tls',
      'b/gone.md insecure-tls',
    ])
  })

  test('keeps the entries of a page that it does not or cannot read', async () => {
    const { cli, write, entries } = await recorded({ 'a.md': warningPage, 'b.md': warningPage })
    write('.gitignore', 'a.md')
    write('b.md', Buffer.from([0xff, 0xfe, 0x41]))
    expect((await cli('check --update-baseline')).code).toBe(2)
    expect(entries()).toHaveLength(2)
  })

  test('keeps CRLF, holds no secret, and makes no file for no findings', async () => {
    const secret = 'ghp_Zq8vK3mWx7Rt2LpN9bYc4HdF6gJs1AeU5oTi'
    const { cli, read, write } = await recorded({ 'a.md': warningPage })
    write(BASELINE, read(BASELINE).replaceAll('\n', '\r\n'))
    write('b.md', block(`curl ${URL_OF_PETS} -H 'Authorization: Bearer ${secret}'`))
    await cli('check --update-baseline')
    expect(read(BASELINE)).toContain('hardcoded-secret')
    expect(read(BASELINE)).not.toMatch(/[^\r]\n|Zq8v/)
    expect(existsSync((await recorded({ 'a.md': cleanPage })).path(BASELINE))).toBe(false)
  })

  test('says so when it cannot write', async () => {
    const { cli, path, write } = await recorded({ 'a.md': warningPage })
    chmodSync(path(BASELINE), 0o444)
    write('b.md', errorPage)
    const { code, stderr } = await cli('check --update-baseline')
    expect([code, stderr]).toEqual([2, expect.stringContaining(`Cannot write ${BASELINE}`)])
  })
})

describe.skipIf(lacks(defineRuntime('Git', 'git', '--version')))('in git', () => {
  /** Each branch adds a broken page and records it. */
  async function merge(ours, theirs, style = 'merge') {
    const site = await recorded({ 'c.md': warningPage, 'm.md': warningPage, 'x.md': warningPage })
    const settings = ['user.name=A', 'user.email=a@example.com', `merge.conflictStyle=${style}`]
    const git = (...args) =>
      spawnSync('git', [...settings.flatMap((it) => ['-c', it]), ...args], { cwd: site.path('.') })
    const commit = () => [git('add', '.'), git('commit', '-m', 'Pages')]
    git('init', '-b', 'base')
    commit()
    for (const page of [theirs, ours]) {
      git('checkout', '-b', `add-${page}`, 'base')
      site.write(page, errorPage)
      await site.cli('check --update-baseline')
      commit()
    }
    return { ...site, status: git('merge', '--no-edit', `add-${theirs}`).status }
  }

  test('two branches merge', async () => {
    const { status, cli } = await merge('d.md', 'n.md')
    expect([status, (await cli('check')).code]).toEqual([0, 0])
  })

  test.each(['merge', 'diff3'])(
    'a conflict in %s style is resolved, losing nothing',
    async (style) => {
      const { status, cli, entries } = await merge('d.md', 'e.md', style)
      expect(status).toBe(1)
      expect(await cli('check')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('merge conflict'),
      })
      expect((await cli('check --update-baseline c.md')).code).toBe(0)
      expect(entries()).toHaveLength(5)
      expect((await cli('check')).code).toBe(0)
    },
  )
})

describe('--fix', () => {
  const fixable = block(`curl -X put ${URL_OF_PETS}`)
  const partly = block(`curl -k -X put ${URL_OF_PETS}`)

  test('repairs and drops recorded findings, and records no new one', async () => {
    const { cli, write, read, entries } = await recorded({ 'a.md': fixable, 'b.md': warningPage })
    write('c.md', partly)
    expect((await cli('check --fix')).code).toBe(1)
    expect(read('a.md')).toContain('-X PUT')
    expect(entries()).toEqual(['b.md insecure-tls'])
  })

  test('drops the entries of a block that was edited by hand', async () => {
    const { cli, write, entries } = await recorded({ 'a.md': warningPage, 'b.md': warningPage })
    write('a.md', '# No example')
    write('b.md', partly)
    expect((await cli('check --fix')).code).toBe(1)
    expect(entries()).toEqual([])
  })

  test.each(['', '--no-baseline', '--rule insecure-tls=off'])(
    'carries over what it cannot repair, with "%s"',
    async (flags) => {
      const { cli, entries } = await recorded({ 'a.md': partly + fixable + partly })
      expect((await cli(`check --fix ${flags}`)).code).toBe(flags === '--no-baseline' ? 1 : 0)
      expect(entries()).toEqual(['a.md insecure-tls'])
      expect((await cli('check')).code).toBe(0)
    },
  )

  test('carries over what a recorded error was hiding', async () => {
    const { cli, entries } = await recorded({ 'a.md': block(`curl -k\n  ${URL_OF_PETS}`) })
    expect(entries()).toEqual(['a.md broken-continuation'])
    expect((await cli('check --fix')).code).toBe(0)
    expect(entries()).toEqual(['a.md insecure-tls'])
  })
})
