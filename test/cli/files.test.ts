import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project, warningPage } from './project.js'

const pages = (...names) => Object.fromEntries(names.map((name) => [name, warningPage]))
const filesOf = (findings) => findings.map(({ file }) => file)

test('a folder gives its pages in order, in any letter case, without node_modules', async () => {
  const shown = ['.github/a.md', 'B.MDX', 'a.markdown', 'deep/er/c.mdoc']
  const { findings } = project(pages(...shown, 'a.txt', 'node_modules/x/a.md', '.git/a.md'))
  expect(filesOf(await findings())).toEqual(shown)
})

test.each([
  ['docs/*.md', ['docs/a.md']],
  ['./docs/**/*.{md,mdx}', ['docs/[slug].mdx', 'docs/a.md', 'docs/old/b.md']],
  ['do*', ['docs/[slug].mdx', 'docs/a.md', 'docs/old/b.md']],
  ['docs/[slug].mdx', ['docs/[slug].mdx']],
  ['docs !docs/old !**/*.mdx', ['docs/a.md']],
  ['!docs', ['top.md']],
  ['top.md ./top.md notes.txt', ['top.md', 'notes.txt']],
])('%s', async (paths, expected) => {
  const { findings } = project(
    pages('top.md', 'notes.txt', 'docs/a.md', 'docs/[slug].mdx', 'docs/old/b.md'),
  )
  expect(filesOf(await findings(paths))).toEqual(expected)
})

test('.gitignore files apply as in git, unless the path is named', async () => {
  const { findings } = project({
    '.git/HEAD': '',
    '.gitignore': '\uFEFFbuild/\r\n*.draft.md\r\n/top.md\r\n',
    'docs/.gitignore': '!kept.draft.md\nlocal.md',
    ...pages('top.md', 'build/a.md', 'docs/top.md', 'docs/local.md', 'docs/build/a.md'),
    ...pages('docs/a.draft.md', 'docs/kept.draft.md'),
  })
  const kept = ['docs/kept.draft.md', 'docs/top.md']
  expect(filesOf(await findings())).toEqual(kept)
  expect(filesOf(await findings('**/*.md'))).toEqual(kept)
  expect(filesOf(await findings('', { cwd: 'docs' }))).toEqual(['kept.draft.md', 'top.md'])
  expect(filesOf(await findings('build top.md'))).toEqual(['build/a.md', 'top.md'])
})

test('links are followed, and each file is checked once', async () => {
  const { findings, path } = project(pages('docs/a.md', 'shared/b.md'))
  symlinkSync('../shared', path('docs/linked'))
  symlinkSync('.', path('docs/loop'))
  symlinkSync('a.md', path('docs/same.md'))
  expect(filesOf(await findings('docs'))).toEqual(['docs/a.md', 'docs/linked/b.md'])
})

test('an unreadable file gives exit 2 and hides no finding', async () => {
  const { cli, path } = project({ 'b.md': Buffer.from([0xff, 0xfe, 0x41]), ...pages('z.md') })
  symlinkSync('gone.md', path('a.md'))
  const { code, stdout, stderr } = await cli('check --format json . missing.md')
  expect(code).toBe(2)
  expect(filesOf(JSON.parse(stdout))).toEqual(['z.md'])
  expect(stderr).toContain('Cannot read a.md: no such file or directory.')
  expect(stderr).toContain('Cannot read b.md: The UTF-16 text ends')
  expect(stderr).toContain('Cannot read missing.md')
})

test.each(['empty', 'none/*.md', '*.mdx'])('%s matches nothing: exit 2', async (given) => {
  const { code, stderr } = await project({ 'empty/a.txt': '' }).cli(`check ${given}`)
  expect(code).toBe(2)
  expect(stderr).toContain(`file matches "${given}"`)
})

test('check says how to name the scripts of a folder, which expand does not read', async () => {
  const { cli } = project({ 'snippets/a.sh': '' })
  expect((await cli('check snippets')).stderr).toContain('Name a spec or a script by its path')
  expect((await cli('expand snippets')).stderr).not.toContain('script')
})
