import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { packTarball } from '../sites/pack.js'

const fences = unified()
  .use(remarkParse)
  .parse(readFileSync('README.md', 'utf8'))
  .children.filter(({ type }) => type === 'code')
const inReadme = (isWanted) => fences.find(isWanted).value
const readmeFile = (name) => `${inReadme(({ meta }) => meta === `title="${name}"`)}\n`

const page = readmeFile('pets.md')
const brokenPage = page.replace(' \\\n', '\n')

const scratch = mkdtempSync(join(tmpdir(), 'remark-curl-package-'))
let tarball: string
beforeAll(() => {
  tarball = packTarball(scratch)
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

describe('the tarball', () => {
  const tool = (name, ...args) => {
    const run = spawnSync(resolve('node_modules/.bin', name), args, { encoding: 'utf8' })
    expect(run.status, run.stdout + run.stderr).toBe(0)
  }

  test('passes publint', () => tool('publint', 'run', tarball, '--strict'))

  test('passes are-the-types-wrong for ESM, CommonJS and bundlers', () =>
    tool('attw', tarball, '--profile', 'node16'))

  test('holds only the build, the README and the licence', () => {
    const files = execFileSync('tar', ['-tzf', tarball], { encoding: 'utf8' }).trim().split('\n')
    const others = files.filter(
      (file) => !/^package\/dist\/.+\.(?:c?js|d\.c?ts|css|json|md)$/.test(file),
    )
    expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json'])
  })
})

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(resolve('.'))}`],
])('installed from %s', (_, source) => {
  const folder = mkdtempSync(join(scratch, 'project-'))
  const write = (name, text) => writeFileSync(join(folder, name), text)
  const sh = (command) => {
    const run = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' })
    return { status: run.status, output: run.stdout + run.stderr }
  }

  beforeAll(() => {
    write('package.json', '{}')
    write('build.mjs', readmeFile('build.mjs'))
    const install = inReadme(({ value }) => value.startsWith('npm install remark-curl'))
    const { status, output } = sh(`${install.replace('remark-curl', source())} --prefer-offline`)
    expect(status, output).toBe(0)
  })

  test("the README's example prints the tabs", () => {
    write('pets.md', page)
    const { status, output } = sh('node build.mjs')
    expect(status, output).toBe(0)
    expect(output.match(/^:::tab\[/gm)).toHaveLength(5)
    expect(output).toContain(inReadme(({ lang }) => lang === 'python'))
  })

  test('a broken block fails as the README shows', () => {
    write('pets.md', brokenPage)
    const { status, output } = sh('node build.mjs')
    expect(status).toBe(1)
    expect(output).toContain(inReadme(({ lang }) => lang === 'text'))
  })

  test("the README's CI step annotates the line", () => {
    write('pets.md', brokenPage)
    const { status, output } = sh(inReadme(({ lang }) => lang === 'yaml').replace('- run: ', ''))
    expect(status).toBe(1)
    expect(output).toMatch(/^::error file=pets\.md,line=4,/m)
  })

  test("the README's init lets an old mistake pass, and not a new one", () => {
    const [, init] = inReadme(({ value }) => value.startsWith('npm install -')).split('\n')
    write('pets.md', brokenPage)
    expect(sh(init).status).toBe(0)
    expect(sh('npx remark-curl check').status).toBe(0)
    write('new.md', brokenPage)
    const { status, output } = sh('npx remark-curl check')
    expect(status).toBe(1)
    expect(output).toContain('new.md:4:')
    expect(output).not.toContain('pets.md')
  })
})
