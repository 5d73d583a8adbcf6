import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { isListening } from '../../src/run/service.js'
import { API, block, freePort, pageOf, serve, site, tested } from './site.js'

/** Notes each start and request in `log`. */
const SERVER = `
  import { appendFileSync } from 'node:fs'
  import { createServer } from 'node:http'
  if (process.env.STUBBORN) process.on('SIGTERM', () => {})
  const server = createServer(({ url }, response) => {
    if (url !== '/health') appendFileSync('log', url + ' ')
    if (url === '/crash') process.exit(1)
    if (url === '/freeze') for (;;);
    if (url === '/stop') server.close(() => process.exit())
    if (url !== '/hang') response.setHeader('Connection', 'close').end('{}')
  }).listen(process.argv[2], '127.0.0.1', () => appendFileSync('log', 'start '))`

const requests = (...paths) => pageOf(...paths.map((path) => `curl ${API}/${path}`))

async function started(pages, options = {}) {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  // The shell stays between us and the server, as npm does.
  const start = `"${process.execPath}" server.mjs ${port}; true`
  const made = site(
    { 'server.mjs': SERVER, ...pages },
    { servers: { [API]: url }, start, ready: `${url}/health`, ...options },
  )
  return { ...made, isUp: () => isListening(url) }
}

describe('the server that we start', () => {
  test.each([{}, { ready: undefined }, { ready: 'grep -q start log' }])(
    'is waited for with %j, and ends with the run',
    async (options) => {
      const { test, read, isUp } = await started({ 'a.md': requests('a') }, options)
      expect([(await test()).code, read('log'), await isUp()]).toEqual([0, 'start /a ', false])
    },
  )

  test('is killed if it does not end when asked', async () => {
    const { test, isUp } = await started({ 'a.md': requests('a') })
    expect((await test('', { env: { STUBBORN: '1' } })).code).toBe(0)
    await vi.waitFor(async () => expect(await isUp()).toBe(false), 10_000)
  })

  test('restarts between pages', async () => {
    const pages = { 'a.md': requests('a'), 'b.md': requests('b'), 'c.md': 'No example' }
    const { test, read } = await started(pages, { reset: 'restart' })
    expect([(await test()).code, read('log')]).toEqual([0, 'start /a start /b '])
  })

  test.each([
    ['stop', 'The server stopped after GET /stop. It was restarted.'],
    ['crash', 'GET /crash got no answer'],
    ['freeze', 'GET /freeze got no answer in 3 s. The server no longer answers.'],
  ])('is restarted and set up again after /%s, which is the one finding', async (path, message) => {
    const pages = { 'a.md': requests('a', path, 'b', 'c'), 'seed.md': requests('seed') }
    const options = { timeout: 3, pages: [{ match: 'a.md', before: 'seed.md' }] }
    const { test, read } = await started(pages, options)
    const { places, messages, code } = await test()
    expect([places, code]).toEqual([['6 request-failed'], 1])
    expect(messages[0]).toContain(message)
    expect(messages[0]).toContain(`"skip": "GET /${path}"`)
    expect(read('log')).toBe(`start /seed /a /${path} start /seed /b /c `)
  })

  test('is restarted before a reset that needs it', async () => {
    const pages = { 'a.md': requests('stop'), 'b.md': requests('b') }
    const { test, read } = await started(pages, { reset: 'printf "reset " >> log' })
    expect((await test()).findings).toMatchObject([{ file: 'a.md', rule: 'request-failed' }])
    expect(read('log')).toBe('start reset /stop start reset /b ')
  })

  test.each([
    [
      { start: 'echo "No database for $KEY"; exit 3' },
      '"start" ended (3) before the server was ready. It printed:\n  No database for ***\n',
    ],
    [{ start: 'sleep 600', startTimeout: 0.5 }, 'The server is not ready after 0.5 s'],
    [{ reset: 'echo Locked >&2; false' }, '"reset" failed (1). It printed:\n  Locked\n'],
  ])('%j ends the run', async (options, message) => {
    const values = { $KEY: { env: 'KEY' } }
    const { test, isUp } = await started({ 'a.md': requests('a') }, { values, ...options })
    const { code, stderr } = await test('', { env: { KEY: 'sesame' } })
    expect([code, stderr, await isUp()]).toEqual([2, expect.stringContaining(message), false])
  })

  test('is not mistaken for another one on its port', async () => {
    const { code, stderr, test, server } = await tested(requests('a'), undefined, { start: 'true' })
    expect([code, stderr, server.heard]).toEqual([2, expect.stringContaining('--no-start'), []])
    expect((await test('--no-start')).code).toBe(0)
  })

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
    'ends with us on %s, and nothing else does',
    async (signal) => {
      const page = block(`curl -c jar ${API}/hang`) + requests('b')
      const { path, read, write, isUp } = await started({ 'a.md': page }, { timeout: 600 })
      write('tmp/.keep', '')
      const other = spawn('sleep', ['600'])
      const loader = import.meta.resolve?.('tsx') ?? resolve('node_modules/tsx/dist/loader.mjs')
      const cli = spawn(
        process.execPath,
        ['--import', loader, resolve('src/cli/main.ts'), 'test'],
        {
          cwd: path('.'),
          env: { ...process.env, TMPDIR: path('tmp') },
        },
      )
      onTestFinished(() => void [other, cli].map((child) => child.kill()))
      await vi.waitFor(
        () => expect(existsSync(path('log')) && read('log')).toBe('start /hang '),
        90_000,
      )
      cli.kill(signal)
      expect(await once(cli, 'exit')).toEqual([null, signal])
      await vi.waitFor(async () => expect(await isUp()).toBe(false), 10_000)
      expect([read('log'), other.exitCode, other.signalCode]).toEqual(['start /hang ', null, null])
      const left = readdirSync(path('tmp')).filter((name) => name.startsWith('remark-curl'))
      if (signal !== 'SIGKILL') expect(left).toEqual([])
    },
  )
})

describe('a server that we did not start', () => {
  test('and that is not there gives one failure, and exit code 2', async () => {
    const servers = { [API]: `http://127.0.0.1:${await freePort()}` }
    const { places, messages, code } = await site(requests('a', 'b'), { servers }).test()
    expect([places, code]).toEqual([['2 request-failed', '6 not-run'], 2])
    expect(messages[0]).toContain('Start the server at')
  })

  test('and that dies ends the run, which then records nothing', async () => {
    const server = await serve((_request, response) => {
      response.setHeader('Connection', 'close').end(() => server.close())
    })
    const { test, path } = site(requests('a', 'b', 'c'), { servers: { [API]: server.url } })
    const { places, code } = await test('--update-baseline')
    expect([places, code]).toEqual([['2 request-failed', '6 not-run', '10 not-run'], 2])
    expect(existsSync(path('remark-curl.baseline.json'))).toBe(false)
  })

  test('and that hangs is given up after three requests', async () => {
    const { counts, code } = await tested(requests(...'abcdef'), () => undefined, { timeout: 0.3 })
    expect([counts, code]).toEqual(['0 passed, 3 failed, 3 not run, 0 uncompared', 1])
  })

  test('and that sends without end is left early', async () => {
    let written = 0
    const chunk = Buffer.alloc(1 << 20, ' ')
    const flood = (_request, response) => {
      const write = () => {
        written++
        response.write(chunk, (error) => error || write())
      }
      response.writeHead(200, { 'Content-Type': 'application/json' })
      write()
    }
    const { counts } = await tested(block(`curl ${API}/a\n{"a": 1}`), flood, { timeout: 3600 })
    expect(counts).toBe('1 passed, 0 failed, 0 not run, 1 uncompared')
    expect(written).toBeLessThan(100)
  })

  test('and that redirects in a circle fails', async () => {
    const { messages } = await tested(block(`curl -L ${API}/a`), () => [
      302,
      '',
      { Location: '/a' },
    ])
    expect(messages).toEqual([expect.stringContaining('redirects more than 20 times')])
  })
})

test('without curl, the run says so', async () => {
  const { code, stderr } = await tested(requests('a'), undefined, {}, { env: { PATH: '/nowhere' } })
  expect([code, stderr]).toEqual([2, expect.stringContaining('curl is not on the PATH')])
})
