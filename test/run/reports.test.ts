import { execFileSync } from 'node:child_process'
import { Ajv } from 'ajv'
import { describe, expect, test } from 'vitest'
import { configSchema } from '../../src/config/schema.js'
import { project } from '../cli/project.js'
import { defineRuntime, lacks } from '../support/runtimes.js'
import { API, block, pageOf, serve, site, tested } from './site.js'

describe('the first run', () => {
  test('lists origins and values, most used first, and prints a config that works', async () => {
    const [server, other] = [await serve(), await serve()]
    const host = `127.0.0.1:${server.port}`
    const commands = [
      `curl ${other.url}/$OTHER`,
      `curl https://${host}/pets/<PET_ID> -H "Authorization: Bearer $API_KEY"`,
      `curl ${host}/pets -H "Authorization: Bearer $API_KEY"`,
    ]
    const { cli, write } = project({ 'a.md': commands.map((it) => block(it, 'bash')).join('\n') })
    const env = { PATH: process.env.PATH, TEST_API_KEY: 'k' }
    const { code, stdout } = await cli('test', { env })
    expect([code, server.connections()]).toEqual([2, 0])
    expect(stdout).toContain(`go to:\n   2  ${host}\n   1  127.0.0.1:${other.port}\n`)
    expect(stdout).toContain('values for:\n   2  $API_KEY\n   1  $OTHER\n   1  <PET_ID>\n')

    write('remark-curl.config.json', stdout.slice(stdout.indexOf('{\n')).replace('…', '7'))
    const second = await cli('test', { env })
    expect([server.lines(), other.connections()]).toEqual([['GET /pets/7', 'GET /pets'], 0])
    expect(second.stdout).toContain(`add to "servers": "${other.url}": "`)
    expect(second.stdout).toContain('3 examples in 1 file: 2 passed, 0 failed, 1 not run')
    expect(second.code).toBe(0)
  })

  test('without any example says which fences it has looked at', async () => {
    const { code, stderr } = await site(
      block(`curl ${API}`, 'bash'),
      {},
      { languages: ['curl'] },
    ).run()
    expect([code, stderr]).toEqual([2, expect.stringContaining('no example in curl fences')])
  })
})

describe('fence languages', () => {
  test('the printed config keeps curl fences', async () => {
    const { stdout } = await project({ 'a.md': block(`curl ${API}`, '') }).cli('test')
    expect(JSON.parse(stdout.slice(stdout.indexOf('{\n'))).languages).toEqual(['curl', 'none'])
  })

  test('examples in other fences are counted, unless they are not to be sent', async () => {
    const page = ['curl', 'bash', 'sh no-run'].map((info) => block(`curl ${API}`, info)).join('\n')
    const { stderr, sent, code } = await tested(page)
    expect([code, sent]).toEqual([0, ['GET /']])
    expect(stderr).toContain('Skipped 1 curl block in bash fences.')
  })

  test.each(['', 'bash'])('the advice on a status works on a "%s" fence', async (info) => {
    const how = { config: { languages: ['curl', 'bash', 'none'] } }
    const run = (fence) => tested(block(`curl ${API}`, fence), () => [400], {}, how)
    const [, advice] = /put `(.+?)` on its fence/.exec((await run(info)).messages[0])
    expect((await run(`${info} ${advice}`.trim())).counts).toMatch(/^1 passed, 0 failed/)
  })
})

test('an error in one command is said to hold back its whole block', async () => {
  const { messages, sent } = await tested(block(`curl ${API}/a\ncurl -d a=1`))
  expect(sent).toEqual([])
  expect(messages).toEqual([expect.stringContaining('(missing-url), so no request in it is sent')])
})

describe('the config', () => {
  const valid = new Ajv().compile(configSchema())

  test.each([
    [{ server: {} }, 'Unknown option "test.server". Did you mean "servers"?'],
    [{ servers: [API] }, '"test.servers" must be an object'],
    [{ values: { a: { environment: 'A' } } }, '"test.values" must be'],
    [{ order: 'pages' }, '"test.order" must be'],
    [{ skip: ['stop'] }, '"test.skip" must be'],
    [{ timeout: 0 }, '"test.timeout" must be'],
    [{ jobs: 1.5 }, '"test.jobs" must be'],
    [{ pages: [{ before: 'a.md' }] }, 'needs a "match"'],
    [{ pages: [{ match: '*', befor: 'a.md' }] }, 'Did you mean "before"?'],
  ])('%j is refused, also by the schema', async (options, message) => {
    const { code, stderr } = await site('', options).run()
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
    expect(stderr).toContain('remark-curl.config.json: ')
    expect(valid({ test: options })).toBe(false)
  })

  test.each([
    [{ servers: { [API]: 'ftp://127.0.0.1' } }, '', 'must be an http or https URL'],
    [{ reset: 'restart' }, '', 'needs "test.start"'],
    [{ reset: 'true' }, '--jobs 2', 'Set "jobs" to 1'],
    [{ files: 'none' }, '', 'is no folder'],
    [{ pages: [{ match: '*', before: 'none.md' }] }, '', 'Cannot read none.md'],
    [{}, '--value A', 'Write --value FROM=TO'],
    [{}, '--server =http://127.0.0.1', 'single quotes'],
    [{}, '--timeout soon', 'needs a number'],
    [{}, '--dry-run --update', 'Give either'],
  ])('%j with "%s" is refused', async (options, args, message) => {
    const { code, stderr } = await site('', options).run(args)
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
  })

  test('a match that fits no page is named', async () => {
    const { stderr } = await tested(block(`curl ${API}`), undefined, {
      pages: [{ match: 'doc/**' }],
    })
    expect(stderr).toContain('no page fits: doc/**')
  })
})

describe('formats', () => {
  const page = pageOf(`curl ${API}/a`, `curl ${API}/bad`, `curl ${API}/$A/1`, `curl ${API}/$A/2`)
  const answer = ({ url }) => (url === '/bad' ? [500, 'a & <b> \x01 ]]> "c"\n::error::d'] : {})
  const printed = async (args, how) => (await tested(page, answer)).run(args, how)

  test('pretty gives one reason once, and ends with the counts', async () => {
    const { stdout, code } = await printed('')
    expect(stdout.match(/^a\.md:\d+:\d+: \w+/gm)).toEqual(['a.md:6:6: error', 'a.md:10:6: info'])
    expect(stdout).toContain('(Also for 1 more example: line 14.)')
    expect(stdout).toMatch(
      /\n4 examples in 1 file: 1 passed, 1 failed, 2 not run, 0 uncompared\.\n$/,
    )
    expect([code, stdout.includes('\x01')]).toEqual([1, false])
  })

  test('github, gitlab and sarif hold the findings', async () => {
    const lines = (await printed('--format github')).stdout.trimEnd().split('\n')
    expect(lines.map((line) => line.split(',')[0])).toEqual([
      '::error file=a.md',
      '::notice file=a.md',
    ])
    const [issue] = JSON.parse((await printed('--format gitlab')).stdout)
    expect(issue).toMatchObject({ check_name: 'request-failed', location: { lines: { begin: 6 } } })
    const [{ results, tool }] = JSON.parse((await printed('--format sarif')).stdout).runs
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('request-failed')
  })

  test.skipIf(lacks(defineRuntime('Python', 'python3', '--version')))(
    'junit is XML with a case for each example',
    async () => {
      const { stdout } = await printed('--format junit')
      const program = `import json, sys, xml.etree.ElementTree as T
root = T.parse(sys.stdin.buffer).getroot()
print(json.dumps([root.attrib, [[c.get("name"), *[k.tag for k in c]] for c in root.iter("testcase")]]))`
      const [totals, cases] = JSON.parse(
        `${execFileSync('python3', ['-c', program], { input: stdout })}`,
      )
      expect(totals).toMatchObject({ tests: '4', failures: '1', skipped: '2', errors: '0' })
      expect(cases).toEqual([
        ['GET /a (line 2)'],
        ['GET /bad (line 6)', 'failure'],
        ['GET /$A/1 (line 10)', 'skipped'],
        ['GET /$A/2 (line 14)', 'skipped'],
      ])
    },
  )

  test('a terminal shows progress, and loses it again', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 600, {}))
    const { run } = site(page, { servers: { [API]: (await serve(slow)).url } })
    expect((await run('', { terminal: true })).stderr).toMatch(/^\r1 of 4 examples.*\r\x1b\[K$/s)
  })

  test('a dry run lists the requests in the order in which they would go', async () => {
    const text =
      block(`curl -X DELETE ${API}/a`) +
      block(`curl -d a=1 ${API}/a`, 'curl capture=ID=.id') +
      block(`curl ${API}/a/$ID`)
    const { url } = await serve()
    const { stdout } = await site(text, { servers: { [API]: url }, order: 'reference' }).run(
      '--dry-run',
    )
    expect(stdout).toBe(
      `a.md:5  POST ${url}/a\na.md:8  GET ${url}/a/$ID\na.md:2  DELETE ${url}/a\n\n3 examples in 1 file: 3 to send, 0 not run.\n`,
    )
  })
})

describe('the baseline', () => {
  const page = pageOf(`curl -k ${API}/bad`, `curl -k ${API}/a\n{"a": 1, "b": 1}`)
  const answer = ({ url }) => (url === '/bad' ? [500] : { a: 1 })
  const rulesIn = (read) => read('remark-curl.baseline.json').match(/(?<="rule": ")[^"]+/g)

  test('is shared with check, and each leaves the entries of the other alone', async () => {
    const { cli, run, read, write } = await tested(page, answer)
    const all = ['insecure-tls', 'insecure-tls', 'request-failed', 'response-changed']
    await cli('check --update-baseline')
    expect((await run('--update-baseline')).code).toBe(0)
    await cli('check --update-baseline')
    await cli('check --fix')
    expect(rulesIn(read)).toEqual(all)
    expect(await run()).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('hides 2 findings'),
    })
    expect((await run('--no-baseline')).code).toBe(1)

    write('a.md', block(`curl ${API}/a`))
    await cli('check --fix')
    expect(rulesIn(read)).toEqual(all.slice(2))
    await run('--update-baseline')
    expect(rulesIn(read)).toBe(null)
  })

  test('follows a block whose pasted response is updated', async () => {
    const { cli, run, read } = await tested(page, answer)
    await cli('check --update-baseline')
    await run('--update')
    expect(read('a.md')).not.toBe(page)
    expect((await cli('check')).code).toBe(0)
  })
})
