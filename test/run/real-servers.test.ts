import { cpSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { project } from '../cli/project.js'
import { installedCommand } from '../support/installed.js'
import { defineRuntime, lacks } from '../support/runtimes.js'
import { freePort, site } from './site.js'

describe('the demo pages of the manual, against the Lantern server', () => {
  const DEMO = 'src/content/docs/demo'

  /** With the manual's own config, and a server whose source is changed from `from` to `to`. */
  async function run(from = '', to = '') {
    const { path, write, read, cli } = project()
    for (const name of [DEMO, 'lantern', 'package.json']) {
      cpSync(`example-site/${name}`, path(name), { recursive: true })
    }
    const config = readFileSync('example-site/remark-curl.config.json', 'utf8')
    write('remark-curl.config.json', config.replaceAll('4010', await freePort()))
    expect(read('lantern/server.js')).toContain(from)
    write('lantern/server.js', read('lantern/server.js').replace(from, to))
    const { stdout, stderr } = await cli(`test ${DEMO} --format json`, { env: process.env })
    const lineOf = ({ file, line }) => read(file).split('\n')[line - 1]
    return { stderr, findings: JSON.parse(stdout).map((it) => [it.rule, lineOf(it).trim()]) }
  }

  test('all pass', async () => {
    const { stderr, findings } = await run()
    expect(findings).toEqual([])
    expect(stderr).toContain('12 passed, 0 failed, 0 not run, 2 uncompared')
  })

  test.each([
    ['a renamed field', 'expires_in:', 'expiresIn:', 'response-changed', '"expires_in": 3600,'],
    ['a removed route', `'PATCH /v1/notes/{id}'`, `'unused'`, 'request-failed', 'curl -X PATCH'],
    ['a changed status', 'json(201, { note:', 'json(200, { note:', 'request-failed', '/42/shares'],
  ])('%s is one finding, at its line', async (_name, from, to, rule, line) => {
    expect((await run(from, to)).findings).toEqual([[rule, expect.stringContaining(line)]])
  })
})

const ntfy = installedCommand('ntfy')

describe.skipIf(lacks(defineRuntime('ntfy', ntfy, '--help')))('against ntfy', () => {
  const page = readFileSync('fixtures/ntfy/alerts.md', 'utf8')

  async function run(text) {
    const address = `127.0.0.1:${await freePort()}`
    const url = `http://${address}`
    const options = {
      servers: { 'https://push.example.com': url },
      start: `"${ntfy}" serve --config empty.yml --listen-http ${address} --base-url ${url} --attachment-cache-dir attachments`,
      ready: `${url}/v1/health`,
    }
    return site({ 'a.md': text, 'empty.yml': '{}' }, options).test()
  }

  test('a correct page passes', async () => {
    const { messages, counts } = await run(page)
    expect([messages, counts]).toEqual([[], '6 passed, 0 failed, 0 not run, 1 uncompared'])
  })

  test('its mistakes are found', async () => {
    const wrong = page.replace('"time"', '"sent"').replace('"priority": 5 }', '"priority": "5" }')
    expect((await run(wrong)).places).toEqual(['14 response-changed', '29 request-failed'])
  })
})
