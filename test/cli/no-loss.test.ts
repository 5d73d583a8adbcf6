import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { replaceFile } from '../../src/files/write.js'
import { block, cleanPage, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const BASELINE = 'remark-curl.baseline.json'

describe('an --out-dir among the sources', () => {
  const pages = { 'docs/a.md': cleanPage, 'docs/index.md': cleanPage, 'docs/api/index.md': '# API' }

  test.each(['docs --out-dir docs/api', 'docs --out-dir link', 'docs/**/*.md --out-dir docs/api'])(
    'expand %s refuses, and writes nothing',
    async (args) => {
      const { cli, path, read } = project(pages)
      symlinkSync('docs/api', path('link'))
      const { code, stderr } = await cli(`expand ${args}`)
      expect([code, stderr]).toEqual([2, expect.stringContaining('overwrite docs/api/index.md')])
      expect(readdirSync(path('docs/api'))).toEqual(['index.md'])
      expect(read('docs/api/index.md')).toBe('# API')
    },
  )

  test('a source that is a link to its own output stays', async () => {
    const { cli, path, read } = project({ 'out/a.md': cleanPage, 'docs/b.md': '' })
    symlinkSync('../out/a.md', path('docs/a.md'))
    expect((await cli('expand docs --out-dir out')).code).toBe(2)
    expect(read('out/a.md')).toBe(cleanPage)
  })

  test('the file that standard input stands for stays', async () => {
    const { cli, read } = project({ 'a.md': cleanPage })
    const { code } = await cli('expand - --stdin-filename a.md --out-dir .', { input: cleanPage })
    expect([code, read('a.md')]).toEqual([2, cleanPage])
  })

  test('a source in it that is in nobody’s way is expanded', async () => {
    const { cli, read } = project({ 'docs/a.md': 'A', 'docs/api/b.md': cleanPage })
    expect((await cli('expand docs --out-dir docs/api')).code).toBe(0)
    expect(read('docs/api/api/b.md')).toContain('::::tabs')
  })

  test('its own output is replaced, until somebody edits that', async () => {
    const { cli, read, write } = project({ 'docs/a.md': 'One' })
    await cli('expand docs --out-dir docs/out')
    write('docs/a.md', 'Two')
    expect((await cli('expand docs --out-dir docs/out')).code).toBe(0)
    expect(read('docs/out/a.md')).toBe('Two')
    write('docs/out/a.md', 'Mine')
    expect((await cli('expand docs --out-dir docs/out')).code).toBe(2)
    expect(read('docs/out/a.md')).toBe('Mine')
  })

  test('output without a list, and a copy of the source, are replaced', async () => {
    const { cli, read, write } = project({ 'docs/a.md': cleanPage, 'docs/b.md': cleanPage })
    const { stdout } = await cli('expand docs/a.md')
    write('docs/out/a.md', stdout)
    write('docs/out/b.md', cleanPage)
    expect((await cli('expand docs --out-dir docs/out')).stderr).toContain('Wrote 2 pages')
    expect(read('docs/out/b.md')).toBe(stdout)
  })

  test('a folder outside the sources holds only pages', async () => {
    const { cli, path } = project({ 'a.md': cleanPage })
    await cli('expand a.md --out-dir out')
    expect(readdirSync(path('out'))).toEqual(['a.md'])
  })
})

describe('--update-baseline', () => {
  test.each([
    ['package.json', '{ "name": "a", "version": "1.0.0" }'],
    ['data.json', '{ "version": 1, "items": [] }'],
    ['list.json', '[1]'],
    ['notes.md', '# Notes'],
    ['merge.json', '{\n<<<<<<< a\n"a": 1\n=======\n"a": 2\n>>>>>>> b\n}'],
  ])('leaves %s, which is no baseline', async (name, content) => {
    const { cli, read } = project({ [name]: content, 'a.md': warningPage })
    const { code, stderr } = await cli(`check --update-baseline --baseline ${name}`)
    expect([code, read(name)]).toEqual([2, content])
    expect(stderr).toContain('This is not a baseline')
  })

  test.each(['', '{}', '{ "version": 1, "pages": { "a'])('writes anew over %j', async (content) => {
    const { cli } = project({ 'known.json': content, 'a.md': warningPage })
    await cli('check --update-baseline --baseline known.json')
    expect((await cli('check --baseline known.json')).code).toBe(0)
  })

  test('runs at the same time keep each other’s changes', async () => {
    const { cli, read, write } = project({ 'a/1.md': warningPage, 'b/1.md': warningPage })
    await cli('check --update-baseline')
    for (const folder of ['a', 'b']) {
      write(`${folder}/1.md`, cleanPage)
      for (const page of [2, 3]) write(`${folder}/${page}.md`, errorPage)
    }
    await Promise.all([cli('check a --update-baseline'), cli('check b --update-baseline')])
    const { pages } = JSON.parse(read(BASELINE))
    expect(Object.keys(pages)).toEqual(['a/2.md', 'a/3.md', 'b/2.md', 'b/3.md'])
  })

  test('the lock of a killed run is taken over', async () => {
    const { cli, path } = project({ 'a.md': warningPage, [`${BASELINE}.remark-curl-lock`]: '' })
    utimesSync(path(`${BASELINE}.remark-curl-lock`), 0, 0)
    expect((await cli('check --update-baseline')).code).toBe(0)
    expect(readdirSync(path('.'))).toEqual(['a.md', BASELINE])
  })
})

test('a page that was saved since it was read is not replaced', () => {
  const { path, read } = project({ 'a.md': 'Theirs' })
  expect(() => replaceFile(path('a.md'), Buffer.from('Ours'), Buffer.from('Old'))).toThrow(
    'changed',
  )
  expect(read('a.md')).toBe('Theirs')
})

describe('a stray byte in UTF-8', () => {
  const withStray = (text) =>
    Buffer.concat([Buffer.from('\nIt\x92s\n\n', 'latin1'), Buffer.from(text)])
  const page = block(`curl -X put ${URL_OF_PETS} --data-urlencode 'name=Zoë 💩'`)

  test('is named, and the rest is read as UTF-8', async () => {
    const { cli } = project({ 'a.md': withStray(page.replace('put', 'PUT')) })
    const { code, stdout, stderr } = await cli('expand a.md --targets python')
    expect([code, stdout]).toEqual([0, expect.stringContaining('"Zoë 💩"')])
    expect(stderr).toContain('a.md: line 2 has the byte 0x92, which is not UTF-8. The rest')
  })

  test('outlasts --fix', async () => {
    const { cli, path } = project({ 'a.md': withStray(page) })
    await cli('check --fix')
    expect(readFileSync(path('a.md'))).toEqual(withStray(page.replace('put', 'PUT')))
  })

  test('a page with no UTF-8 in it is said to be read as Windows-1252', async () => {
    const { stderr } = await project({ 'a.md': withStray(cleanPage) }).cli('check')
    expect(stderr).toContain('It was read as Windows-1252.')
  })
})

describe('a link to a folder beside it', () => {
  function versions() {
    const site = project({ 'docs/v2/a.md': warningPage, 'shared/b.md': cleanPage })
    symlinkSync('v2', site.path('docs/latest'))
    symlinkSync('../../shared', site.path('docs/v2/shared'))
    return site
  }

  test.each([
    ['docs', 'docs/v2/a.md'],
    ['docs !docs/latest', 'docs/v2/a.md'],
    ['docs/**/v2/*.md', 'docs/v2/a.md'],
    ['docs !docs/v2', 'docs/latest/a.md'],
  ])('check %s reports %s, once', async (paths, file) => {
    expect(await versions().findings(paths)).toMatchObject([{ file }])
  })

  test('expand writes both', async () => {
    const { cli, path } = versions()
    await cli('expand docs --out-dir out --fail-on never')
    const pages = ['latest/a.md', 'v2/a.md', 'latest/shared/b.md', 'v2/shared/b.md']
    expect(pages.filter((page) => existsSync(path(`out/${page}`)))).toEqual(pages)
  })

  test('folders that all link to each other end, with each page once', async () => {
    const names = [...'abcdefghijkl']
    const { findings, path } = project(
      Object.fromEntries(names.map((it) => [`${it}/1.md`, warningPage])),
    )
    for (const from of names) for (const to of names) symlinkSync(`../${to}`, path(`${from}/${to}`))
    expect((await findings()).map(({ file }) => file)).toEqual(names.map((it) => `${it}/1.md`))
  })
})

test('what Emacs and macOS put beside a page is no page', async () => {
  const { cli, path } = project({ 'a.md': cleanPage, '._a.md': Buffer.from([0xff, 0xfe, 0]) })
  symlinkSync('me@host.1234:1700000000', path('.#a.md'))
  expect(await cli('check')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('in 1 file'),
  })
})

describe('a block of 6 MB', () => {
  const image = 'iVBORw0KGgo1'.repeat(500_000)

  test.each([
    ['curl', `curl ${URL_OF_PETS} --json '{"image": "${image}"}'`],
    ['curl', `curl ${URL_OF_PETS} -H 'Authorization: Bearer eyJ${image}'`],
    ['bash', `curl ${URL_OF_PETS} -d ${image}`],
    ['bash', `curl ${URL_OF_PETS} -d @- <<EOF\n${image}\nEOF`],
  ])('%# is an input-limit, and the run goes on', async (language, code) => {
    const { cli, findings } = project({ 'a.md': block(code, language), 'b.md': warningPage })
    const found = await findings('--languages curl,bash')
    expect(found.map(({ rule }) => rule)).toEqual(['input-limit', 'insecure-tls'])
    for (const command of ['check --fix --format sarif', 'check --update-baseline', 'expand .']) {
      expect((await cli(`${command} --languages curl,bash`)).code).toBeLessThan(2)
    }
  })
})

test.each([
  ['check --baseline a.md/b.json', 'Cannot read the baseline: not a directory.'],
  ['check --update-baseline --baseline a.md/b.json', 'not a directory.'],
  ['check --update-baseline --baseline folder', 'not a regular file.'],
  ['check --baseline loop', 'symbolic links'],
  ['check --config a.md/b.json', 'not a directory.'],
  ['check --openapi a.md/b.json', 'not a directory.'],
  ['check --config deep.json', 'nested more than 200 deep.'],
  ['check --baseline deep.json', 'not a baseline.'],
  ['expand a.md --out-dir deep.json/out', 'Cannot write'],
  ['init a.md/b', 'is not a folder.'],
])('%s is a mistake with a reason', async (command, reason) => {
  const deep = `{"rules":${'['.repeat(20_000)}${']'.repeat(20_000)}}`
  const { cli, path } = project({ 'a.md': cleanPage, 'deep.json': deep })
  mkdirSync(path('folder'))
  symlinkSync('loop', path('loop'))
  expect(await cli(command)).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) })
})
