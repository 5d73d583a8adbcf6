import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { lintCases } from '../support/cases.js'
import { savedAs } from './encodings.js'
import { block, cleanPage, fixture, project, URL_OF_PETS, warningPage } from './project.js'

const broken = fixture('fixable.md')
const repaired = broken
  .replace('/pets\n', '/pets \\\n')
  .replace('–H', '-H')
  .replace(/https:\S+limit=2/, "'$&'")
const ignoreJson = '--rule json-content-type=off'

test.each(Object.keys(savedAs))('changes only the mistakes in %s', async (encoding) => {
  const { cli, path } = project({ 'a.md': savedAs[encoding](broken) })
  const { code, stdout } = await cli(`check --fix ${ignoreJson}`)
  expect(stdout).toContain('Rewrote 2 blocks.')
  expect(code).toBe(0)
  expect(readFileSync(path('a.md'))).toEqual(savedAs[encoding](repaired))
})

test('each line keeps its own prefix and line ending', async () => {
  const page = (end) => `>\`\`\`curl\r\n>curl ${URL_OF_PETS}${end}\n > \t-H 'A: b'\r\n> \`\`\``
  const { cli, read } = project({ 'a.md': page('') })
  await cli('check --fix')
  expect(read('a.md')).toBe(page(' \\'))
})

test('fixes in a quoted list item are those of a bare block', async () => {
  const nest = (page) => `- > ${page.trimEnd().replaceAll('\n', '\n  > ')}\n`
  const fixable = lintCases().filter((row) => row.fixable)
  const files = fixable.flatMap(({ id, source }) => [
    [`${id}.md`, block(source)],
    [`${id}.nested.md`, nest(block(source))],
  ])
  const { cli, read } = project(Object.fromEntries(files))
  await cli('check --fix')
  for (const { id, source } of fixable) {
    expect(read(`${id}.md`), id).not.toBe(block(source))
    expect(read(`${id}.nested.md`), id).toBe(nest(read(`${id}.md`)))
  }
})

test('keeps the mode and links, leaves no other file, and does not touch clean pages', async () => {
  const { cli, path, read } = project({ 'real/a.md': broken, 'clean.md': cleanPage })
  symlinkSync('real/a.md', path('link.md'))
  chmodSync(path('real/a.md'), 0o754)
  const { ino, mtimeMs } = statSync(path('clean.md'))
  await cli(`check --fix ${ignoreJson} link.md clean.md`)
  expect(read('real/a.md')).toBe(repaired)
  expect(lstatSync(path('link.md')).isSymbolicLink()).toBe(true)
  expect(statSync(path('real/a.md')).mode & 0o777).toBe(0o754)
  expect(readdirSync(path('real'))).toEqual(['a.md'])
  expect(statSync(path('clean.md'))).toMatchObject({ ino, mtimeMs })
})

test('reports a read-only file with its findings', async () => {
  const { cli, path, read } = project({ 'a.md': broken })
  chmodSync(path('a.md'), 0o444)
  const { code, stdout, stderr } = await cli('check --fix')
  expect([code, read('a.md')]).toEqual([2, broken])
  expect(stdout).toContain('[unquoted-url]')
  expect(stderr).toContain('Cannot write a.md: the file is read-only.')
})

test.each(['no-check', 'no-chek', 'ignore=suspicious-method'])(
  'leaves a block with %s alone',
  async (meta) => {
    const kept = block(`curl -X put ${URL_OF_PETS}`, `curl ${meta}`)
    const { cli, read } = project({ 'a.md': kept + block(`curl -X put ${URL_OF_PETS}`) })
    await cli('check --fix')
    expect(read('a.md')).toBe(kept + block(`curl -X PUT ${URL_OF_PETS}`))
  },
)

test('from standard input, prints the page and reports on standard error', async () => {
  const input = `${broken}\n${warningPage}`
  const flags = `${ignoreJson} --format json`
  const { code, stdout, stderr } = await project().cli(`check --fix - ${flags}`, { input })
  expect(code).toBe(1)
  expect(stdout.startsWith(repaired)).toBe(true)
  expect(JSON.parse(stderr).every(({ fixable }) => !fixable)).toBe(true)
})

test('--normalize rewrites clean blocks, once, and keeps prompts and output', async () => {
  const warned = block(`curl -k  ${URL_OF_PETS}`)
  const page = `> \`\`\`curl\n> $ curl -XDELETE "${URL_OF_PETS}"\n> {"ok": true}\n> \`\`\`\n\n${warned}`
  const { cli, read } = project({ 'a.md': page })
  await cli('check --fix --normalize')
  expect(read('a.md')).toMatch(
    /^> ```curl\n> \$ curl .*--request DELETE.*\n> \{"ok": true\}\n> ```\n/,
  )
  expect(read('a.md').endsWith(warned)).toBe(true)
  expect((await cli('check --fix --normalize')).stdout).not.toContain('Rewrote')
})

describe('line marks', () => {
  const commented = `curl ${URL_OF_PETS} --json '{\n  "budget": 10, # in dollars\n  "days": 30\n}'`

  test.each([
    ['curl {3}', commented, '', 'curl {4}'],
    ['curl{1,3-4} title="2"', commented, '', 'curl{2,4-5} title="2"'],
    ['curl ins={2} hl_lines="1 3"', commented, '', 'curl ins={3} hl_lines="2 4"'],
    ['curl {1,2}', `curl ${URL_OF_PETS} \\\n  --heder 'A: b'`, '', 'curl {1,2}'],
    ['curl {3}', `curl ${URL_OF_PETS} \\\n\n  -H 'A: b'`, '', 'curl {2}'],
    [
      'curl {1}',
      `curl -H 'A: b' \\\n  ${URL_OF_PETS}`,
      '--normalize --curl-style multi-line',
      'curl {1-2}',
    ],
  ])('%s follows the lines of %j', async (info, code, flags, expected) => {
    const { cli, read } = project({ 'a.md': block(code, info) })
    expect((await cli(`check --fix ${flags}`)).stdout).toContain('Rewrote 1 block')
    expect(read('a.md').split('\n')[0]).toBe(`\`\`\`${expected}`)
  })
})
