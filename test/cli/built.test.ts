import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { configSchema } from '../../src/config/schema.js'
import { convertAll } from '../../src/core.js'
import { axeViolations } from '../browser/axe.js'
import { findChromium, launchChromium, newVisit, readClipboard } from '../browser/chromium.js'
import { serve } from '../browser/server.js'
import { lacks } from '../support/runtimes.js'
import { buildCopy } from './built.js'
import { block, cleanPage, errorPage, project, URL_OF_PETS } from './project.js'

let built: ReturnType<typeof buildCopy>
beforeAll(() => {
  built = buildCopy()
  return built.remove
})

test('the demo prints tabs', () => {
  const { status, stdout, stderr } = built.run(['expand', 'fixtures/demo.md'])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toContain(':::tab[Python]')
})

test('the process exits with the code of the command', () => {
  expect(built.run(['check', '-'], { input: cleanPage }).status).toBe(0)
  expect(built.run(['check', '-'], { input: errorPage }).status).toBe(1)
  expect(built.run(['check', '--fail-on', 'x']).status).toBe(2)
  expect(built.run(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+/)
})

test('it runs as a program, and a reader may stop early', () => {
  const { path } = project({ 'a.md': errorPage.repeat(3000) })
  const pipeline = `"$0" check "$1" | head -n 1; exit \${PIPESTATUS[0]}`
  const { status, stderr } = spawnSync('bash', ['-c', pipeline, built.bin, path('a.md')])
  expect([status, `${stderr}`]).toEqual([1, ''])
})

const inShell = (script, cwd) =>
  spawnSync('bash', ['-c', script, built.bin], { cwd, encoding: 'utf8' })

describe('on a disk that fills', () => {
  // The limit counts in KiB. As on a full disk, the write that reaches it is cut short.
  const withLimit = (size, command, cwd) => inShell(`ulimit -f ${size}; "$0" ${command}`, cwd)

  test('output that is cut off gives exit 2', () => {
    const { path } = project({ 'a.md': cleanPage.repeat(5) })
    const { status, stderr } = withLimit(1, 'expand a.md > out.txt', path('.'))
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write the output')])
  })

  test('--out-dir keeps the old page, and leaves no half of a new one', () => {
    const long = cleanPage.repeat(5)
    const { path, read } = project({ 'in/a.md': long, 'in/b.md': long, 'out/a.md': 'Good' })
    expect(withLimit(1, 'expand in --out-dir out', path('.')).status).toBe(2)
    expect([readdirSync(path('out')), read('out/a.md')]).toEqual([['a.md'], 'Good'])
  })

  test('init leaves nothing', () => {
    const { path } = project({ 'a.md': errorPage })
    expect(withLimit(0, 'init', path('.')).status).toBe(2)
    expect(readdirSync(path('.'))).toEqual(['a.md'])
  })
})

test('a standard error that nobody reads leaves the exit code alone', async () => {
  const { path } = project({ 'a.md': cleanPage })
  const child = spawn(built.bin, ['expand', 'a.md', '--out-dir', 'out'], { cwd: path('.') })
  child.stderr.destroy()
  expect(await once(child, 'exit')).toEqual([0, null])
  expect(inShell('"$0" expand a.md --out-dir out 2>&-', path('.')).status).toBe(0)
})

test('a working directory that is gone is no bug', () => {
  const { status, stderr } = inShell(
    'mkdir a && cd a && rmdir ../a && "$0" check',
    project().path('.'),
  )
  expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot use the working directory')])
})

test.each(['SIGINT', 'SIGTERM'])(
  'after %s in --fix, the baseline fits the pages',
  async (signal) => {
    const names = Array.from({ length: 300 }, (_, index) => `docs/${1000 + index}.md`)
    const page = block(`curl -k -X put ${URL_OF_PETS}`)
    const { cli, path, read } = project(Object.fromEntries(names.map((name) => [name, page])))
    await cli('check --update-baseline')
    // With --no-baseline it prints each page as soon as that is rewritten.
    const child = spawn(built.bin, ['check', '--fix', '--no-baseline'], { cwd: path('.') })
    child.stdout.once('data', () => child.kill(signal))
    expect(await once(child, 'exit')).toEqual([null, signal])
    expect([read(names[0]), read(names.at(-1))]).toEqual([page.replace('put', 'PUT'), page])
    expect(readdirSync(path('docs'))).toHaveLength(names.length)
    expect((await cli('check')).code).toBe(0)
  },
)

test.each([
  ['a.md', 'import the file named "pets.csv"', true],
  ['a.mdx', 'import the file named "pets.csv"', true],
  ['a.md', 'import data from "pets.csv"', true],
  ['a.mdx', 'First\nimport data from "pets.csv"', true],
  ['a.md', 'import Pets from "pets.csv"\n\n<Pets />', false],
  ['a.mdx', 'import {\n  Pets,\n} from "pets.csv"\nexport const a = 1', false],
])('--to html of %s with %j shows the line: %s', (name, text, isShown) => {
  const { stdout } = built.run(['expand', '--to', 'html', '--stdin-filename', name], {
    input: text,
  })
  expect([stdout.includes('<main>'), stdout.includes('pets.csv')]).toEqual([true, isShown])
})

describe('the text of a preview', () => {
  const preview = (input) => built.run(['expand', '--to', 'html'], { input }).stdout

  test('headings have ids', () => {
    const html = preview('# Pets & `cats`\n\n## Añadir\n\nAñadir\n---\n\n## Own {#mine}\n')
    expect(html.match(/(?<=<h\d id=")[^"]*/g)).toEqual(['pets--cats', 'añadir', 'añadir-1', 'mine'])
    expect(html).toContain('>Own</h2>')
  })

  test('links to pages lead to their previews', () => {
    const links = ['a.md', '../b.MDX#c', 'c.md.txt', 'https://example.com/d.md', '#e.md']
    const html = preview(
      `${links.map((link) => `[x](${link})`).join(' ')} \`f.md\` <a href="g.md">x</a>`,
    )
    expect(html.match(/(?<=href=")[^"]*/g)).toEqual([
      'a.html',
      '../b.html#c',
      ...links.slice(2),
      'g.html',
    ])
    expect(html).toContain('f.md')
  })

  test.each(['---\ntitle: "A <b>"\n---', "+++\ntitle = 'A <b>'\n+++"])(
    '%j gives the title',
    (head) => {
      expect(preview(`${head}\nText`).match(/<(title|h1)>A &lt;b&gt;</g)).toHaveLength(2)
    },
  )

  test('blocks keep their titles', () => {
    const infos = ['json title="One"', 'js Two words {1}', 'sh [Three]', 'sh no-check']
    const html = preview(infos.map((info) => block('x', info)).join('\n'))
    expect(html.match(/(?<=class="title">)[^<]*/g)).toEqual(['One', 'Two words', 'Three'])
  })
})

test('the package holds the schema', () => {
  const fromPackage = createRequire(join(built.root, 'package.json'))
  expect(fromPackage('remark-curl/schema.json')).toEqual(configSchema())
})

describe.skipIf(lacks({ name: 'Chromium', installed: () => Boolean(findChromium()) }))(
  '--to html',
  () => {
    const source = `curl ${URL_OF_PETS} -d '</script><img src=x onerror=alert(1)> $& <!--remark-curl-block-0-->'`
    const markdown = `---\ntitle: Hidden\n---\n# Pets\n\n| a |\n|---|\n| b |\n\n- One:\n${block(source).replace(/^(?=.)/gm, '  ')}\n${cleanPage}`

    test('is one file with working, highlighted tabs that hold exactly the code', async () => {
      const { path } = project({ 'a.md': markdown })
      expect(
        built.run(['expand', path('a.md'), '--to', 'html', '--out-dir', path('out')]).status,
      ).toBe(0)
      const [server, browser] = await Promise.all([serve(path('out')), launchChromium()])
      onTestFinished(() => Promise.all([browser.close(), server.close()]).then(() => {}))
      const { page, errors } = await newVisit(browser)
      const requests = []
      page.on('request', (request) => requests.push(request.url()))
      await page.goto(`${server.origin}/a.html`)

      const codes = convertAll(source).tabs.map(({ code }) => code.replace(/\n$/, ''))
      expect(await page.locator('li pre').allTextContents()).toEqual(codes)
      expect(await page.locator('h1, h2, td').allTextContents()).toEqual(['Pets', 'b'])
      await page.getByRole('tab', { name: 'Go' }).first().click()
      expect(await page.locator('[aria-selected=true]').allTextContents()).toEqual(['Go', 'Go'])
      expect(await page.locator('pre:visible .keyword').first().textContent()).toBe('package')
      await page.getByRole('button', { name: 'Copy' }).first().click()
      expect(await readClipboard(page)).toBe(codes.at(-1))
      expect(await axeViolations(page)).toEqual([])
      expect({ errors, requests }).toEqual({ errors: [], requests: [`${server.origin}/a.html`] })
    })
  },
)
