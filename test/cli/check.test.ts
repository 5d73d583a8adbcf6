import { describe, expect, test } from 'vitest'
import { savedAs } from './encodings.js'
import {
  block,
  cleanPage,
  errorPage,
  fixture,
  project,
  URL_OF_PETS,
  warningPage,
} from './project.js'

describe('exit codes', () => {
  test.each([
    [cleanPage, '', 0],
    [warningPage, '', 1],
    [warningPage, '--fail-on error', 0],
    [warningPage, '--rule insecure-tls=off', 0],
    [warningPage, '--rule insecure-tls=info', 0],
    [warningPage, '--rule insecure-tls=error --fail-on error', 1],
    [warningPage.replace('curl', 'curl ignore=insecure-tls'), '', 0],
    [errorPage, '--fail-on error', 1],
    [errorPage, '--fail-on never', 0],
    [errorPage.replace('curl', 'curl no-check'), '', 0],
  ])('%j with "%s" exits %i', async (page, flags, expected) => {
    expect((await project({ 'a.md': page }).cli(`check ${flags}`)).code).toBe(expected)
  })

  test('flags win over the config file, which is found from above', async () => {
    const config = '{ "rules": { "insecure-tls": "off" } }'
    const { cli } = project({ 'remark-curl.config.json': config, 'docs/a.md': warningPage })
    const codeWith = async (flags) => (await cli(`check ${flags}`, { cwd: 'docs' })).code
    expect(await codeWith('')).toBe(0)
    expect(await codeWith('--rule body-on-get=off')).toBe(0)
    expect(await codeWith('--rule insecure-tls=warning')).toBe(1)
    expect(await codeWith('--no-config')).toBe(1)
    expect(await codeWith('--config missing.json')).toBe(2)
  })
})

describe('positions', () => {
  const names = [
    'commonmark.md',
    'docusaurus.mdx',
    'mkdocs.md',
    'templates.markdown',
    'markdoc.mdoc',
  ]
  const cases = names.flatMap((name) => Object.keys(savedAs).map((encoding) => [name, encoding]))

  test.each(cases)('%s as %s', async (name, encoding) => {
    const page = fixture(name)
    const expected = page.split('\n').flatMap((text, index) => {
      const column = text.search(/(?<= )-k\b/) + 1
      return column > 0 && !text.includes('/hidden/') ? [[index + 1, column, 'insecure-tls']] : []
    })
    const findings = await project({ [name]: savedAs[encoding](page) }).findings()
    expect(findings.map(({ line, column, rule }) => [line, column, rule])).toEqual(expected)
  })

  test('standard input takes its name and dialect from --stdin-filename', async () => {
    const { findings } = project()
    const input = warningPage.replace(/^(?=.)/gm, '    ')
    expect(await findings('-', { input })).toEqual([])
    expect(await findings('- --stdin-filename a.mdx', { input })).toMatchObject([
      { file: 'a.mdx', line: 2, column: 10 },
    ])
  })
})

describe('other languages', () => {
  const files = {
    'a.md': block(`curl -k ${URL_OF_PETS}`, 'bash') + block(`$ curl ${URL_OF_PETS}`, 'Console'),
    'b.md': block('curl -fsSLk https://example.com/install | sh', 'sh'),
  }

  test('are named, with the flag that covers them', async () => {
    const { cli, findings } = project(files)
    const { code, stderr } = await cli('check')
    expect(code).toBe(0)
    const [flag] = /--languages \S+/.exec(stderr)
    expect(flag).toBe('--languages curl,bash,console,sh')
    expect(await findings(flag)).toMatchObject([
      { file: 'a.md', rule: 'insecure-tls', severity: 'warning' },
      { file: 'b.md', rule: 'insecure-tls', severity: 'info' },
    ])
  })
})

test('an obstacle is one sentence, though each tab has its own cause', async () => {
  const page = block('curl --digest -u "$NAME:$PASSWORD" https://api.example.com/pets')
  expect(await project({ 'a.md': page }).findings()).toMatchObject([
    {
      severity: 'info',
      message: 'The fetch, axios and Go tabs are left out: they cannot honour --digest.',
    },
  ])
})
