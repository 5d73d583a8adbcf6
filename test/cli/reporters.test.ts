import { expect, test } from 'vitest'
import { block, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const formats = ['pretty', 'json', 'github', 'gitlab', 'sarif']

test('pretty shows the place, a code frame and a summary', async () => {
  const { stdout } = await project({ 'a.md': warningPage, 'b.md': errorPage }).cli('check')
  expect(stdout).toMatch(
    /^a\.md:2:6: warning: .+ \[insecure-tls\]\n> 2 \| curl -k .*\n {4}\| {6}\^\^\n/,
  )
  expect(stdout).toContain('Checked 2 curl blocks in 2 files: 1 error, 1 warning.')
})

test.each([
  [{ terminal: true }, true],
  [{ terminal: true, env: { NO_COLOR: '1' } }, false],
  [{ terminal: true, env: { TERM: 'dumb' } }, false],
  [{ terminal: false, env: { CI: 'true' } }, false],
])('colour with %j: %s', async (options, coloured) => {
  const { stdout } = await project({ 'a.md': warningPage }).cli('check', options)
  expect(stdout.includes('\x1b[')).toBe(coloured)
})

test('json has exactly the promised fields', async () => {
  expect(await project({ 'a.md': warningPage }).findings()).toEqual([
    {
      file: 'a.md',
      line: 2,
      column: 6,
      endLine: 2,
      endColumn: 8,
      rule: 'insecure-tls',
      severity: 'warning',
      message: expect.any(String),
      fixable: false,
    },
  ])
})

test('github names the file from the workspace, escaped', async () => {
  const { cli, path } = project({ 'site/a,b: 5%.md': warningPage })
  const env = { GITHUB_WORKSPACE: path('.') }
  const { stdout } = await cli('check --format github', { cwd: 'site', env })
  const properties =
    'file=site/a%2Cb%3A 5%25.md,line=2,endLine=2,col=6,endColumn=8,title=insecure-tls'
  expect(stdout.split('::').slice(0, 2)).toEqual(['', `warning ${properties}`])
})

test('sarif links each result to its rule and place, and tells of unreadable files', async () => {
  const { stdout } = await project({ 'a b.md': warningPage }).cli('check --format sarif . gone.md')
  const { version, runs } = JSON.parse(stdout)
  const [{ tool, results, invocations }] = runs
  expect(version).toBe('2.1.0')
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe('insecure-tls')
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'a%20b.md' },
    region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 8 },
  })
  expect(invocations[0].executionSuccessful).toBe(false)
})

test.each(formats)('%s prints no secret, not even beside another finding', async (format) => {
  const secret = 'Zq8vK3mWx7Rt2LpN9bYc4HdF6gJs1AeU5oTi'
  const page = block(`curl -k ${URL_OF_PETS} \\\n  -H 'Authorization: Bearer ghp_${secret}'`)
  const { stdout, stderr } = await project({ 'a.md': page }).cli(`check --format ${format}`)
  expect(stdout).toContain('insecure-tls')
  expect(stdout + stderr).not.toContain(secret.slice(4, 16))
})

test.each(formats)('%s keeps text from a block as text', async (format) => {
  const page = block(`curl ${URL_OF_PETS} '--\x1b[2J\x9b\n::error::forged'`)
  const { code, stdout } = await project({ 'a.md': page }).cli(`check --format ${format}`)
  expect(code).toBe(1)
  expect(stdout).not.toMatch(/[\x1b\x9b]|^\s*::error::/m)
})
