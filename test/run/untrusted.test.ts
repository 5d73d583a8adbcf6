// A page may come from a stranger's pull request. Each test starts a bystander: a second loopback
// server that the config does not name, and that must hear nothing.
import { chmodSync, existsSync, readdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { describe, expect, onTestFinished, test } from 'vitest'
import { probe } from '../support/runtimes.js'
import { block, pageOf, serve, site } from './site.js'

async function stage(page, answer, options = {}) {
  const bystander = await serve()
  const own = await serve((request) => answer?.(request, bystander) ?? {})
  const text = page
    .replaceAll('BYSTANDER', `127.0.0.1:${bystander.port}`)
    .replaceAll('OWN', `127.0.0.1:${own.port}`)
  const files = {
    'a.md': text,
    'files/fine.txt': 'fine',
    'files/options.txt': `url = "${bystander.url}"\n`,
    'private.txt': 'PRIVATE',
  }
  const servers = { [`${own.url}/v1`]: `${own.url}/v1`, $BASE: `${own.url}/v1` }
  return { ...site(files, { servers, files: 'files', ...options }), own, bystander }
}

describe('a page picks no destination', () => {
  test.each([
    'curl http://BYSTANDER/v1/a',
    'curl -x http://BYSTANDER http://OWN/v1/a',
    'curl --preproxy socks5://BYSTANDER http://OWN/v1/a',
    'curl --socks5 BYSTANDER http://OWN/v1/a',
    'http_proxy=http://BYSTANDER curl http://OWN/v1/a',
    'curl --connect-to ::BYSTANDER http://OWN/v1/a',
    'curl --resolve OWN:127.0.0.1 http://OWN/v1/a',
    'curl --doh-url http://BYSTANDER/ http://OWN/v1/a',
    'curl -K files/options.txt http://OWN/v1/a',
    'curl --url @files/options.txt',
    'curl --request-target http://BYSTANDER/ http://OWN/v1/a',
    'curl http://OWN@BYSTANDER/v1/a',
    `curl 'http://OWN\\@BYSTANDER/v1/a'`,
    'curl "$BASE@BYSTANDER/v1/a"',
    'AT=@BYSTANDER\ncurl "$BASE$AT"',
    'curl http://OWN/v1x',
    'curl http://OWN/v1/../admin',
    'curl $BASE/%2e%2e%2fadmin',
    'UP=..\ncurl "$BASE/$UP/admin"',
    `curl 'http://{OWN,BYSTANDER}/v1/a'`,
    'curl gopher://OWN/v1/a',
    'curl --proto-default ftp OWN/v1/a',
    `curl http://OWN/v1/a -H $'A: b\\r\\nurl = http://BYSTANDER'`,
    `curl http://OWN/v1/a -X $'GET http://BYSTANDER/ HTTP/1.1\\r\\n'`,
  ])('%s', async (command) => {
    const { test, own, bystander } = await stage(block(command))
    const { findings } = await test()
    expect(findings.map(({ rule }) => rule)).toEqual(['not-run'])
    expect([own.heard, bystander.connections()]).toEqual([[], 0])
  })

  test('with a socket', async () => {
    const { test, own, write, path } = await stage('')
    let connections = 0
    const socket = createServer((connection) => connection.end(`${++connections}`))
    await new Promise((resolve) => socket.listen(path('own.sock'), resolve))
    onTestFinished(() => socket.close())
    write('a.md', block(`curl --unix-socket ${path('own.sock')} ${own.url}/v1/a`))
    expect((await test()).places).toEqual(['2 not-run'])
    expect([own.heard, connections]).toEqual([[], 0])
  })

  test('with quotes and line breaks in what it sends', async () => {
    const body = `"\nurl = "http://BYSTANDER"\n\\`
    const command = `curl http://OWN/v1/a http://BYSTANDER/b -H 'A: " \\' --data-raw '${body}'`
    const { test, own, bystander } = await stage(block(command))
    await test()
    expect(own.heard).toMatchObject([
      { headers: { a: '" \\' }, body: body.replace('http://BYSTANDER', bystander.url) },
    ])
    expect(bystander.connections()).toBe(0)
  })

  test.each([
    (url) => `${url}/v1/a`,
    (url) => `${url.slice('http:'.length)}/v1/a`,
    (url) => url.replace('http', 'ftp'),
    () => '/admin',
  ])('with a redirect to %s', async (locationFor) => {
    const { test, own, bystander } = await stage(block('curl -L http://OWN/v1/a'), (_, other) => [
      302,
      '',
      { Location: locationFor(other.url) },
    ])
    expect((await test()).counts).toBe('1 passed, 0 failed, 0 not run, 1 uncompared')
    expect([own.lines(), bystander.connections()]).toEqual([['GET /v1/a'], 0])
  })

  test('with a captured value', async () => {
    const page =
      block('curl $BASE/a', 'curl capture="NEXT=.next" capture="AT=.at" capture="LINE=.line"') +
      pageOf('curl "$NEXT"', 'curl "$BASE$AT"', 'curl $BASE/b -H "A: $LINE"')
    const { test, own, bystander } = await stage(page, (_, { url, port }) => ({
      next: `${url}/v1/a`,
      at: `@127.0.0.1:${port}/`,
      line: `a\nurl = ${url}`,
    }))
    expect((await test()).counts).toBe('1 passed, 0 failed, 3 not run, 0 uncompared')
    expect([own.lines(), bystander.connections()]).toEqual([['GET /v1/a'], 0])
  })

  test('and neither do .curlrc and proxy variables', async () => {
    const { test, own, bystander, write, path } = await stage(block('curl http://OWN/v1/a'))
    write('home/.curlrc', `proxy = "${bystander.url}"\nheader = "From-Rc: 1"\n`)
    const names = ['http_proxy', 'HTTP_PROXY', 'all_proxy', 'ALL_PROXY']
    const env = Object.fromEntries(names.map((name) => [name, bystander.url]))
    await test('', { env: { ...env, HOME: path('home'), CURL_HOME: path('home') } })
    expect(own.heard.map(({ headers }) => 'from-rc' in headers)).toEqual([false])
    expect(bystander.connections()).toBe(0)
  })
})

describe('a page reads nothing that is not offered', () => {
  test.each([
    '-d @../private.txt',
    '-d @ROOT/private.txt',
    '-d @link.txt',
    '-d @up/private.txt',
    '-T ../private.txt',
    '-F a=@../private.txt',
    `-F 'a=<../private.txt'`,
    `-F 'a=b;headers=@../private.txt'`,
    '-H @../private.txt',
    '-b ../private.txt',
    '--data-urlencode a@../private.txt',
    '--url-query a@../private.txt',
    '--variable a@../private.txt --expand-data {{a}}',
    '-d "$(cat ../private.txt)"',
    '-d @- < ../private.txt',
    '--netrc-file ../private.txt',
    '--etag-compare ../private.txt',
    '--cert ../private.txt',
    '-d "$PRIVATE"',
    '--variable %PRIVATE --expand-data {{PRIVATE}}',
  ])('%s', async (options) => {
    const { test, own, write, path } = await stage('')
    symlinkSync(path('private.txt'), path('files/link.txt'))
    symlinkSync(path('.'), path('files/up'))
    write('a.md', block(`curl -L $BASE/a ${options.replace('ROOT', path('.'))}`))
    const { findings } = await test('', { env: { PRIVATE: 'PRIVATE' } })
    expect([findings.map(({ rule }) => rule), own.heard]).toEqual([['not-run'], []])
  })

  test('names that double with each block stay small', async () => {
    const page = block('A=aaaaaaaa', 'bash') + block('A=$A$A', 'bash').repeat(60)
    const { test, own } = await stage(page + block('curl $BASE/a -d "$A"'))
    expect([(await test()).code, own.heard]).toEqual([2, []])
  })
})

test('a page runs no command and writes no file', async () => {
  const { test, own, write, path } = await stage('')
  const made = path('made')
  const writes = ['-o', '-D', '-c', '--trace', '--stderr', '--libcurl', '--etag-save', '>']
  write(
    'a.md',
    pageOf(
      ...writes.map((option) => `curl $BASE/a ${option} ${made}`),
      `curl $BASE/a -w '%output{${made}}x'`,
      `curl $BASE/a -O --output-dir ${made} --create-dirs`,
      `curl $BASE/a | tee ${made}`,
      `curl $BASE/b -d "$(touch ${made})"`,
      `curl $BASE/b -d "\`touch ${made}\`"`,
      `touch ${made}\ncurl $BASE/b`,
      `curl $BASE/b | sh -c 'touch ${made}'`,
    ),
  )
  const before = readdirSync(path('.'), { recursive: true })
  await test()
  expect(own.lines()).toEqual(Array(11).fill('GET /v1/a'))
  expect(readdirSync(path('.'), { recursive: true })).toEqual(before)
})

describe('off loopback', () => {
  /** The test's own server, under an address that does not count as loopback. */
  async function sentBy(command, allowWrites) {
    const [own, bystander] = [await serve(), await serve()]
    const servers = { $BASE: `http://[::ffff:127.0.0.1]:${own.port}` }
    const page = block(command.replace('BYSTANDER', `127.0.0.1:${bystander.port}`))
    const { messages } = await site(page, { servers, allowWrites }).test()
    return [own.heard.length, ...messages]
  }

  test.each([
    'curl $BASE/a -d a=1',
    'curl $BASE/a -X PURGE',
    `curl $BASE/a -H 'X-HTTP-Method-Override: DELETE'`,
    'curl "$BASE/a?_method=DELETE"',
  ])('%s needs allowWrites', async (command) => {
    expect(await sentBy(command)).toEqual([0, expect.stringContaining('"allowWrites": true')])
    expect(await sentBy(command, true)).toEqual([1])
  })

  test('a read is sent, but not to another virtual host', async () => {
    expect(await sentBy('curl $BASE/a')).toEqual([1])
    expect(await sentBy(`curl $BASE/a -H 'Host: BYSTANDER'`, true)).toEqual([
      0,
      expect.stringContaining('could lead away'),
    ])
  })
})

describe('a secret', () => {
  const SECRET = 'open sesame/"x"'
  const page = pageOf(
    'curl -G $BASE/a -H "X-A: $KEY" -u "ann:$KEY" --data-urlencode "k=$KEY"',
    'curl "$BASE/a?k=$KEY" -H "X-A: $KEY" -u "ann:$KEY"',
    'curl $BASE/a -d "@$KEY"',
    'curl $BASE/b --data-urlencode "k=$KEY"\n{"a": 1, "b": 2}',
  )
  const echo = ({ url, headers, body }) =>
    url === '/v1/b'
      ? { a: 1, [SECRET]: 1, [body]: '' }
      : [
          400,
          {
            a: headers['x-a'],
            b: headers.authorization.slice(6),
            url,
            html: 'open sesame&#47;&quot;x&quot;',
          },
        ]
  const options = { values: { $KEY: { env: 'TEST_KEY' } } }

  test.each([
    '--verbose',
    '--dry-run',
    '--update',
    '--update-baseline',
    ...['json', 'github', 'gitlab', 'sarif', 'junit'].map((format) => `--format ${format}`),
  ])('stays out of %s, though the server echoes it', async (args) => {
    const { run, read, path } = await stage(page, echo, options)
    const { stdout, stderr } = await run(args, { env: { TEST_KEY: SECRET } })
    const baseline = 'remark-curl.baseline.json'
    const all = stdout + stderr + read('a.md') + (existsSync(path(baseline)) ? read(baseline) : '')
    expect(all).not.toContain('sesame')
    expect(all).not.toContain(btoa(`ann:${SECRET}`).slice(4, 16))
    if (args !== '--update-baseline') expect(all).toContain('***')
  })

  test('is in neither the arguments nor the environment of curl', async () => {
    const { test, own, write, read, path } = await stage(page, echo, options)
    const real = probe('sh', '-c', 'command -v curl')
    write('bin/curl', `#!/bin/sh\n{ echo "$@"; env; } >> ${path('log')}\nexec ${real} "$@"\n`)
    chmodSync(path('bin/curl'), 0o755)
    await test('', { env: { TEST_KEY: SECRET, PATH: `${path('bin')}:${process.env.PATH}` } })
    expect(own.heard[0].headers['x-a']).toBe(SECRET)
    expect(read('log')).toContain('--disable --config -\n')
    expect(read('log')).not.toContain('sesame')
  })
})

test('check, expand and a dry run send nothing and start nothing', async () => {
  const { cli, run, own, path } = await stage(block('curl http://OWN/v1/a'), undefined, {
    start: 'touch started',
    reset: 'touch started',
  })
  const results = [await cli('check'), await cli('expand a.md'), await run('--dry-run')]
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0])
  expect([own.connections(), existsSync(path('started'))]).toEqual([0, false])
})
