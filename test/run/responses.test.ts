import { describe, expect, test } from 'vitest'
import { API, block, pageOf, tested } from './site.js'

const REQUEST = `curl ${API}/a`
const showing = (response, info = 'json') => `${block(REQUEST)}\n${block(response, info)}`
const PASSED = '1 passed, 0 failed, 0 not run, 0 uncompared'
const UNCOMPARED = '1 passed, 0 failed, 0 not run, 1 uncompared'

describe('the status', () => {
  test.each([
    [block(REQUEST), 399, true],
    [block(REQUEST), 400, false],
    [block(REQUEST, 'curl status=404'), 404, true],
    [block(REQUEST, 'curl status=404'), 200, false],
    [showing('{}', 'json response=409'), 409, true],
    [showing('{}', 'json title="201 Created"'), 200, false],
    [showing('HTTP/1.1 401 Unauthorized\nServer: x', 'http'), 401, true],
    [block(`$ ${REQUEST} -i\nHTTP/1.1 100 Continue\n\nHTTP/2 202`), 202, true],
    [block(`$ ${REQUEST} -i\nHTTP/2 202`), 200, false],
    [`${showing('{}', 'json title="200"')}${block('{}', 'json title="404"')}`, 404, false],
    [
      `${block(REQUEST)}\nOn failure, the response is:\n\n${block('{"error": 1}', 'json')}`,
      200,
      true,
    ],
  ])('%j with %i passes: %s', async (page, status, passes) => {
    const { findings, code } = await tested(page, () => [status, {}])
    expect(findings.map(({ rule }) => rule)).toEqual(passes ? [] : ['request-failed'])
    expect(code).toBe(passes ? 0 : 1)
  })

  test('a failure stands at the URL, with the start of the message of the server', async () => {
    const { findings } = await tested(block(REQUEST), () => [
      422,
      `No \x1b[2J\nway ${'x '.repeat(999)}`,
    ])
    expect(findings).toMatchObject([{ line: 2, column: 6, severity: 'error', fixable: false }])
    expect(findings[0].message).toMatch(
      /^GET \/a answers 422 Unprocessable .*`No .*way x.{100,600}$/,
    )
    expect(findings[0].message).toContain('status=422')
  })
})

describe('the members', () => {
  test.each([
    ['{"a": 1, "b": "x"}', { a: 2.5, b: '', more: 1 }, PASSED],
    ['{"a": null, "b": 1, "c": null}', { a: {}, b: null }, PASSED],
    ['{"a": ..., "b": "<id>", ...}', { a: 1, b: 2 }, PASSED],
    ['{"a": [{"x": 1}, {"y": 1}]}', { a: [{ y: 1 }, { z: 1 }, { x: 1 }] }, PASSED],
    ['{"a": [1.5, "1"]}', { a: [2, '0'] }, PASSED],
    ['{"v": {"1": {"at": "x"}}}', { v: { 7: { at: 'y' } } }, PASSED],
    ['{"a": 1}\n{"b": 1}\n...', '{"b": 1}\n{"a": 1}\n', PASSED],
    ['{"a": 1, "data": {"b": 1, "warnings": []}}', { a: 1, data: { b: 1 } }, PASSED],
    ['{"a": [{"x": 1}]}', { a: [] }, UNCOMPARED],
    ['{"labels": {"env": "x", "app": "y"}}', { labels: { job: 'z' } }, UNCOMPARED],
    ['{a: 1}', { b: 1 }, UNCOMPARED],
  ])('%j fits %j', async (shown, real, counts) => {
    const result = await tested(showing(shown), () => real, { optional: ['data.warnings'] })
    expect([result.messages, result.counts]).toEqual([[], counts])
  })

  test.each([
    ['{"a": 1,\n"title": "x"}', { a: 1, name: 'x' }, '7:1', 'no `title`. It has `name`'],
    [
      '{"a": {"b": "1"}}',
      { a: { b: 1 } },
      '6:13',
      '`a.b` is a number in the response, and a string here',
    ],
    ['[{"a": 1, "b": 1},\n{"a": 1, "b": 1}]', [{ a: 1 }], '6:11', 'no `[].b`'],
    ['{"v": {"1": {"a": 1, "b": 1}}}', { v: { 2: { a: 1 } } }, '6:22', 'no `v.*.b`'],
    ['{"a": 1, "b": 1}', { data: { a: 1, b: 1 } }, '6:1', 'none of these members. It has `data`'],
    ['{"constructor": 1, "a": 1}', { a: 1 }, '6:2', 'no `constructor`'],
    ['[1]', { a: 1 }, '6:1', 'The body is an object'],
    ['{"a": 1}', [204], '6:1', '204 No Content without a body'],
    ['{"a": 1}', '<html>Hello</html>', '6:1', 'not JSON'],
  ])('%j does not fit %j', async (shown, real, place, text) => {
    const { findings, code } = await tested(showing(shown), () => real)
    expect(findings.map(({ line, column, rule }) => `${line}:${column} ${rule}`)).toEqual([
      `${place} response-changed`,
    ])
    expect([findings[0].message, code]).toEqual([expect.stringContaining(text), 1])
  })

  test('each command of a block has its own output, also after jq', async () => {
    const page = block(
      [
        `$ curl ${API}/a\n{"a": 1}`,
        `$ curl ${API}/b | jq .b\n{"c": 1, "gone": 1}`,
        `$ curl ${API}/b | jq 'map(.c)'\n{"d": 1}`,
      ].join('\n'),
    )
    const { places, counts } = await tested(page, ({ url }) =>
      url === '/a' ? { a: 1 } : { b: { c: 1 } },
    )
    expect(places).toEqual(['5 response-changed'])
    expect(counts).toBe('2 passed, 1 failed, 0 not run, 1 uncompared')
  })

  test('severities come from the config and from ignore=', async () => {
    const page = showing('{"a": 1}', 'json ignore=response-changed') + pageOf(`curl ${API}/b`)
    const answer = ({ url }) => (url === '/a' ? {} : [500])
    const config = { rules: { 'request-failed': 'info' } }
    const { findings, code } = await tested(page, answer, {}, { config })
    expect([findings.map(({ severity }) => severity), code]).toEqual([['info'], 0])
  })
})

describe('a stream passes on its status', () => {
  const endless =
    (type, status = 200) =>
    (_request, response) => {
      response.writeHead(status, { 'Content-Type': type }).flushHeaders()
    }

  test.each(['text/event-stream', 'application/x-ndjson', 'text/plain'])(
    'as %s, without a wait for the timeout',
    async (type) => {
      const page = showing('{"a": 1}\n{"a": 2}')
      expect((await tested(page, endless(type), { timeout: 3600 })).counts).toBe(UNCOMPARED)
    },
  )

  test('and fails on it', async () => {
    const { places } = await tested(block(REQUEST), endless('text/event-stream', 403))
    expect(places).toEqual(['2 request-failed'])
  })

  test('a write is heard to its end', async () => {
    let hasEnded = false
    await tested(block(`${REQUEST} -d a=1`), (request, response) => {
      endless('text/event-stream')(request, response)
      setTimeout(() => {
        hasEnded = !response.destroyed
        response.end()
      }, 400)
    })
    expect(hasEnded).toBe(true)
  })

  test('JSON that stops halfway is no stream', async () => {
    const { messages } = await tested(block(REQUEST), endless('application/json'), { timeout: 1 })
    expect(messages).toEqual([expect.stringContaining('no answer in 1 s')])
  })
})

describe('--update', () => {
  async function updated(page, real, options = {}, env = {}) {
    const made = await tested(page, () => real, options, { args: '--update', env })
    expect([made.messages, made.code]).toEqual([[], 0])
    expect((await made.test('', { env })).messages).toEqual([])
    return made.read('a.md')
  }

  test.each([
    [
      '{"id": 42, "title": "Rex"} // A pet',
      { id: 1, name: 'x' },
      '{"id": 42, "name": "Rex"} // A pet',
    ],
    ['{"a": 1, "ttl": 9}', { a: 1, max_ttl: 1, b: 1 }, '{"a": 1, "max_ttl": 9}'],
    ['{"id": "42", "a": 1}', { id: 7, a: 2 }, '{"id": 7, "a": 1}'],
    ['{"a": 1, "b": 2, "c": 3}', { b: 1 }, '{"b": 2}'],
    ['{"a": 1, "b": 2, "c": 3}', { a: 1, c: 1 }, '{"a": 1, "c": 3}'],
    ['{"a": 1, "b": 2, "c": 3}', { c: 1 }, '{"c": 3}'],
    ['{\n  "a": 1,\n  "b": 2, // Old\n  "c": {\n  }\n}', { a: 1 }, '{\n  "a": 1\n}'],
    ['{\n  "a": 1,\n  "b": 2,\n  ...\n}', { a: 1, x: '', y: '' }, '{\n  "a": 1,\n  ...\n}'],
    [
      '{\n  "a": 1,\n  "b": 2\n}',
      { a: 5, x: [1, 2, 3], y: true },
      '{\n  "a": 1,\n  "x": [\n    1,\n    2\n  ],\n  "y": true\n}',
    ],
    ['[{"a": 1, "b": 1}, {"a": 2, "b": 2}]', [{ a: 1 }], '[{"a": 1}, {"a": 2}]'],
    ['{"a": 1, "b": 1}', { data: { a: 2, b: '```' } }, '{"data": {"a": 2, "b": "```"}}'],
  ])('%j for %j', async (shown, real, expected) => {
    expect(await updated(showing(shown), real)).toBe(showing(expected))
  })

  test('keeps the quote marks, comment marks and line endings around it', async () => {
    const page = (member) =>
      `> \`\`\`curl\r\n> ${REQUEST}\r\n> # {\r\n> #   "a": 1,\r\n> #   ${member}\r\n> # }\r\n> \`\`\`\r\n`
    expect(await updated(page('"b": 1'), { a: 1, x: '', y: true })).toBe(
      page('"x": "",\r\n> #   "y": true'),
    )
  })

  test('writes no secret', async () => {
    const real = {
      echo: 'Got hunter22',
      access_token: 'abc',
      hunter22: 1,
      n: 'ghp_0123456789abcdefABCDEF',
    }
    const values = { $KEY: { env: 'KEY' } }
    const made = await tested(
      showing('{"a": 1, "b": 1}'),
      () => real,
      { values },
      { args: '--update', env: { KEY: 'hunter22' } },
    )
    expect(made.read('a.md')).toBe(
      showing('{"echo": "...", "access_token": "...", "***": 1, "n": "..."}'),
    )
  })

  test('leaves a page alone whose request fails, or whose response agrees', async () => {
    const page = showing('{ "a":1 }') + block(`curl ${API}/b\n{"a": 1}`)
    const answer = ({ url }) => (url === '/a' ? { a: 2, b: 3 } : [500, { error: 'x' }])
    const { read, code } = await tested(page, answer, {}, { args: '--update' })
    expect([read('a.md'), code]).toEqual([page, 1])
  })
})
