import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { API, block, pageOf, serve, site, tested } from './site.js'

describe('a test sends what bash and curl send', () => {
  const files = {
    'files/rows.csv': 'a,b\r\n1,2\n',
    'files/map.png': Buffer.from([0x89, 0x50, 0, 0xff, 0x0a, 0x0d, 0x22]),
    'files/big.txt': 'line "one" \\ é\n'.repeat(20_000),
  }
  const normalized = ({ line, headers: { 'content-length': _, ...headers }, bytes }) => {
    const boundary = /boundary=(.*)/.exec(headers['content-type'] ?? '')?.[1] ?? '\u0100'
    const plain = (text) => text.replaceAll(boundary, 'BOUNDARY')
    const { expect: _continue, ...rest } = headers
    return [
      line.replace(/%../g, (it) => it.toUpperCase()),
      JSON.parse(plain(JSON.stringify(rest))),
      plain(bytes.toString('latin1')),
    ]
  }

  test.each([
    'curl URL/pets?limit=2',
    'curl -I URL/pets',
    'curl -X PURGE URL/pets/',
    'curl -X POST URL/pets',
    `curl -d '' URL/pets`,
    `curl URL/pets --json '{"name": "R\\"ex\\n", "id": 12345678901234567890}'`,
    `curl URL/pets -d name=Rex --data-urlencode 'note=a b&c é' -d @rows.csv`,
    `curl -G URL/pets -d a=1 --data-urlencode 'q=x+y'`,
    `curl -g 'URL/pets?page[size]=2&q=up{job="a"}'`,
    'curl URL/pets --data-binary @map.png',
    'curl URL/pets --data-binary @big.txt',
    `curl URL/pets --data-raw '@rows.csv'`,
    'curl -T map.png URL/files/',
    `curl URL/files -F file=@map.png -F 'note=Day "one"' -F 'rows=<rows.csv' -F 'b=@rows.csv;type=text/csv;filename=x'`,
    `curl URL/pets -u 'ann:p:ß' -A Tester -e /from -b 'a=1; b=2' -r 0-9 --compressed`,
    `curl URL/pets -H 'Accept:' -H 'X-Empty;' -H 'X-A: 1' -H 'X-A: "2\\"' -H 'Host: localhost'`,
    `curl URL/pets -H "Authorization: Basic $(echo -n "ann:$KEY" | base64)"`,
    `N=3\ncurl "URL/pets/$N/\${PAGE:-1}" -H "X-Key: $KEY" -d @- <<EOF\n{"n": $N,\n"key": "$KEY"}\nEOF`,
    `printf 'a\\tb\\n' | curl URL/pets --data-binary @-`,
    'curl URL/a URL/b --next -d x=1 URL/c',
  ])('%s', async (command) => {
    const server = await serve()
    const options = { servers: { [API]: server.url }, files: 'files', values: { $KEY: 'k-1' } }
    const made = site({ ...files, 'a.md': block(command.replaceAll('URL', API)) }, options)
    expect((await made.test()).messages).toEqual([])
    const ours = server.heard.splice(0)
    await promisify(execFile)('bash', ['-c', command.replaceAll('URL', server.url)], {
      cwd: made.path('files'),
      env: { PATH: process.env.PATH, KEY: 'k-1' },
    })
    expect(ours.map(normalized)).toEqual(server.heard.map(normalized))
  })
})

describe('servers', () => {
  test.each([
    ['api.invalid', 'curl api.invalid/a\ncurl https://API.invalid:443/b', ['/a', '/b']],
    ['https://api.invalid/v1/', `curl ${API}/v1/a?x=1\ncurl ${API}/v1`, ['/a?x=1', '/']],
    ['$BASE_URL', 'curl $BASE_URL/a\ncurl "${BASE_URL}/b"', ['/a', '/b']],
    ['$HOST:8080', 'curl http://$HOST:8080/a', ['/a']],
    ['$BASE', `BASE=${API}/v9\ncurl $BASE/a`, ['/a']],
    [API, `BASE=${API}/v2\ncurl $BASE/a`, ['/v2/a']],
    ['<host>', 'curl https://<host>/a', ['/a']],
  ])('%s takes %s', async (from, command, paths) => {
    const server = await serve()
    const { messages } = await site(block(command), { servers: { [from]: server.url } }).test()
    expect([messages, server.heard.map(({ url }) => url)]).toEqual([[], paths])
  })

  test('the longest prefix wins', async () => {
    const { url, lines } = await serve()
    const servers = { [API]: `${url}/old`, [`${API}/v2`]: `${url}/new` }
    await site(pageOf(`curl ${API}/v2/a`, `curl ${API}/v20/a`), { servers }).test()
    expect(lines()).toEqual(['GET /new/a', 'GET /old/v20/a'])
  })

  test('flags are enough, on pages in any fence language', async () => {
    const { url, lines } = await serve()
    const page = block(`curl ${url}/a/<ID>`, 'bash') + block(`$ curl ${API}/b`, '')
    const { counts } = await site(page).test(
      `--server ${url} --server ${API}=${url} --value <ID>=7`,
    )
    expect(lines()).toEqual(['GET /a/7', 'GET /b'])
    expect(counts).toBe('2 passed, 0 failed, 0 not run, 0 uncompared')
  })

  test('follows redirects among them, and keeps cookies', async () => {
    const page = pageOf(`curl -L -c jar.txt -d a=1 ${API}/in`, `curl -b jar.txt ${API}/me`)
    const { server, sent, messages } = await tested(page, ({ url }) =>
      url === '/in' ? [302, '', { Location: `${API}/home`, 'Set-Cookie': 's=1' }] : {},
    )
    expect([messages, sent]).toEqual([[], ['POST /in', 'GET /home', 'GET /me']])
    expect(server.heard.map(({ headers }) => headers.cookie)).toEqual([undefined, 's=1', 's=1'])
  })

  test('answers a digest challenge', async () => {
    const challenge = { 'WWW-Authenticate': 'Digest realm="r", nonce="n"' }
    const { counts } = await tested(
      block(`curl --digest -u ann:pw ${API}/a\n{"ok": true}`),
      ({ headers }) => (headers.authorization ? { ok: true } : [401, 'Who?', challenge]),
    )
    expect(counts).toBe('1 passed, 0 failed, 0 not run, 0 uncompared')
  })
})

describe('values', () => {
  test('stand for variables, placeholders and samples, and may be tied to a header', async () => {
    const command = `curl "${API}/a/.../<PET_ID>/17?k=$KEY" -H 'X-Token: ...' -H 'Authorization: Bearer ...' -d 'key=sk-1234&n=7'`
    const values = {
      $KEY: { env: 'TEST_KEY' },
      '<PET_ID>': 'sk-1234',
      'sk-1234': { env: 'TEST_KEY' },
      7: 8,
      'x-token: ...': 'one',
      'Authorization: Bearer ...': 'two',
    }
    const env = { TEST_KEY: 'real-key' }
    const { server } = await tested(block(command), undefined, { values }, { env })
    expect(server.heard).toMatchObject([
      {
        url: '/a/.../sk-1234/17?k=real-key',
        headers: { 'x-token': 'one', authorization: 'Bearer two' },
        body: 'key=real-key&n=8',
      },
    ])
  })

  test.each([
    [`curl ${API}/$ID`, '"$ID"'],
    [`curl ${API}/a/{id}`, '"{id}"'],
    [`curl ${API}/a/:id`, '":id"'],
    [`curl ${API}/a -u 'ann:<PASSWORD>'`, '"<PASSWORD>"'],
    [`curl ${API}/a -H 'X-Key: YOUR_KEY'`, '"YOUR_KEY"'],
    [`curl ${API}/a -H 'Authorization: Bearer <token>'`, '"<token>"'],
    [`curl ${API}/a -H 'X-Token: ...'`, '"X-Token: ..."'],
    [`curl ${API}/a --json '{"id": "{{id}}"}'`, '"{{id}}"'],
    [`curl ${API}/a --json '{"a": 1, ...}'`, 'cut short'],
    [`curl ${API}/a -F file=@a.png`, '"files"'],
    [`T=$(vault login)\ncurl ${API}/a -H "X-T: $T"`, '"$T"'],
    [`curl ${API}/indexes/INDEX_NAME`, '"INDEX_NAME"'],
    [`curl ${API}/a -H 'Authorization: Bearer MASTER_KEY'`, '"MASTER_KEY"'],
    [`curl ${API}/a -H 'Authorization: Pet-Key [yourKey]'`, '"[yourKey]"'],
    [`curl ${API}/$BLANK`, 'in place of the …'],
    [`curl ${API}/$UNSET`, 'Set the environment variable NO_SUCH'],
    [`curl --heder A ${API}/a`, 'unknown-option'],
  ])('%s is not run, and its finding says %s', async (command, advice) => {
    const values = { $UNSET: { env: 'NO_SUCH' }, $BLANK: '…' }
    const { sent, findings, code } = await tested(block(command), undefined, { values })
    expect(findings).toMatchObject([{ rule: 'not-run', severity: 'info' }])
    expect(findings[0].message).toContain(advice)
    expect([sent, code]).toEqual([[], 2])
  })

  test.each([
    `-d '<b>Hello</b> there...'`,
    `-d '{{.title}} is [done]'`,
    `--json '{"template": "{{doc.title}}"}'`,
    `--json '{"query": "{ pets { name } }", "tags": ["a"], "note": "Wait..."}'`,
    `-H 'X-Title: Loading...' -H 'From: Ann <ann@example.com>'`,
  ])('%s holds no placeholder', async (options) => {
    expect((await tested(block(`curl ${API}/a ${options}`))).messages).toEqual([])
  })

  test('an assignment holds for the rest of its page, unless the config gives the name', async () => {
    const pages = {
      'a.md':
        block('export PET_ID=7\nexport KEY=your-key', 'bash') +
        pageOf(`curl ${API}/$PET_ID/$KEY`, `curl ${API}/b/<PET_ID>/{petId}`),
      'b.md': block(`curl ${API}/$PET_ID`),
    }
    const { sent, findings } = await tested(pages, undefined, { values: { $KEY: 'k' } })
    expect(sent).toEqual(['GET /7/k', 'GET /b/7/7'])
    expect(findings).toMatchObject([{ file: 'b.md', rule: 'not-run' }])
  })
})

describe('captures', () => {
  const answer = ({ method }) =>
    method === 'POST' ? [201, '{"id": 12345678901234567891, "links": [{"name": "x"}]}'] : {}

  test('come from the fence and from jq, and beat the config', async () => {
    const page =
      block(`curl -X POST ${API}/a`, 'curl capture="PET_ID=.id"') +
      block(`N=$(curl -s -X POST ${API}/b | jq -r '.links[0].name')\necho "$N"`, 'bash') +
      block(`curl "${API}/c/<PET_ID>/$N/$(curl -s -X POST ${API}/d | jq -r .id)"`)
    const config = { languages: ['curl', 'bash'] }
    const { sent } = await tested(page, answer, { values: { '<PET_ID>': '1' } }, { config })
    const id = '12345678901234567891'
    expect(sent).toEqual(['POST /a', 'POST /b', 'POST /d', `GET /c/${id}/x/${id}`])
  })

  test('one that finds nothing is one failure', async () => {
    const page = `${block(`curl -X POST ${API}/a`, 'curl capture=ID=.uid')}\n${pageOf(`curl ${API}/$ID`)}`
    const { places, messages, sent } = await tested(page, answer)
    expect([places, sent]).toEqual([['2 request-failed', '6 not-run'], ['POST /a']])
    expect(messages[0]).toContain('nothing at `.uid`')
  })

  test.each(['norun', 'capture=id', 'capture="ID=.a[]"', 'status=40'])(
    'the mistyped %s sends nothing',
    async (meta) => {
      const { sent, messages } = await tested(block(`curl ${API}/a`, `curl ${meta}`))
      expect([sent, messages]).toEqual([[], [expect.stringContaining('mistyped')]])
    },
  )
})

describe('shown ids', () => {
  const create = `curl -X POST ${API}/pets\n{"id": 42, "token": "tok_4f9a", "ttl_id": "30m", "owner": {"id": "u-77a1"}}`
  const real = { id: 9, token: 'real-token', ttl_id: '1h', owner: { id: 'u-1' } }

  test.each([
    [`${API}/pets/42/toys/42`, { url: '/pets/9/toys/42' }],
    [`${API}/users/u-77a1.json`, { url: '/users/u-1.json' }],
    [`"${API}/toys?pet_id=42&limit=42&toy_id=42"`, { url: '/toys?pet_id=9&limit=42&toy_id=42' }],
    [
      `${API}/a -H 'Authorization: Bearer tok_4f9a'`,
      { headers: { authorization: 'Bearer real-token' } },
    ],
    [
      `${API}/a -H 'X-Retries: 42' -H 'X-Pet-Id: 42'`,
      { headers: { 'x-retries': '42', 'x-pet-id': '9' } },
    ],
    [
      `${API}/toys --json '{"pet": 42, "id": 42, "ownerId": "u-77a1", "note": "u-77a1", "ttl_id": "30m"}'`,
      { body: '{"pet": 9, "id": 42, "ownerId": "u-1", "note": "u-77a1", "ttl_id": "30m"}' },
    ],
  ])('in %s', async (rest, expected) => {
    const { server } = await tested(pageOf(create, `curl ${rest}`), () => real)
    expect(server.heard[1]).toMatchObject(expected)
  })

  test('the examples that need the id of a failed one are not run', async () => {
    const page = pageOf(create, `curl -X DELETE ${API}/pets/42`, `curl ${API}/pets`)
    const { places, sent } = await tested(page, ({ method }) => (method === 'POST' ? [500] : {}))
    expect(places).toEqual(['2 request-failed', '7 not-run'])
    expect(sent).toEqual(['POST /pets', 'GET /pets'])
  })
})

describe('files', () => {
  test('a file on the page comes before the folder, and gets values', async () => {
    const pages = {
      'a.md':
        block('{"id": <ID>}', 'json title="a.json"') +
        pageOf(
          `curl ${API}/a --json @a.json`,
          `curl ${API}/b -T /path/to/b.txt`,
          `curl ${API}/c -o c.bin`,
          `curl ${API}/d --data-binary @c.bin`,
        ),
      'files/a.json': 'no',
      'files/b.txt': '<ID>',
    }
    const options = { files: 'files', values: { '<ID>': 7 } }
    const { server } = await tested(pages, () => 'download', options)
    expect(server.heard.map(({ body }) => body)).toEqual(['{"id": 7}\n', '<ID>', '', 'download'])
  })
})

describe('order', () => {
  function store() {
    const things = new Set()
    return ({ method, url }) => {
      if (method === 'PUT') return things.add(url) && {}
      const isThere = method === 'DELETE' ? things.delete(url) : things.has(url)
      return isThere ? {} : [404, 'No such thing']
    }
  }
  const request = (line) => `curl -X ${line.replace(' ', ` ${API}`)}`
  const pageWith = (...lines) => pageOf(...lines.map(request))

  test('in page order, a delete that comes too early is one failure', async () => {
    const page = pageWith('PUT /a', 'DELETE /a', 'GET /a', 'GET /a/b')
    const { places, messages } = await tested(page, store())
    expect(places).toEqual(['10 request-failed', '14 not-run'])
    expect(messages[0]).toContain('Line 6 has deleted it. To send deletes last, set "order"')
  })

  test('reference tries a 404 again, and then deletes the deepest first', async () => {
    const page = pageWith('DELETE /a', 'GET /a', 'DELETE /a/b', 'PUT /a', 'PUT /a/b')
    const { sent, messages } = await tested(page, store(), { order: 'reference' })
    expect(messages).toEqual([])
    expect(sent).toEqual(['GET /a', 'PUT /a', 'PUT /a/b', 'GET /a', 'DELETE /a/b', 'DELETE /a'])
  })

  test('a delete that is put off keeps the names of its place', async () => {
    const page = pageOf(`ID=1\n${request('DELETE /$ID')}`, `ID=2\n${request('GET /$ID')}`)
    const { sent } = await tested(page, undefined, { order: 'reference' })
    expect(sent).toEqual(['GET /2', 'DELETE /1'])
  })

  test('isolated resets and sets up before each example', async () => {
    const pages = { 'a.md': pageWith('DELETE /a', 'GET /a'), 'seed.md': pageWith('PUT /a') }
    const options = {
      reset: 'echo reset >> log.txt',
      pages: [{ match: 'a.md', before: 'seed.md', order: 'isolated' }],
    }
    const { sent, counts, read } = await tested(pages, store(), options)
    expect(sent).toEqual(['PUT /a', 'DELETE /a', 'PUT /a', 'GET /a'])
    expect(read('log.txt')).toBe('reset\nreset\n')
    expect(counts).toBe('2 passed, 0 failed, 0 not run, 0 uncompared')
  })

  const withSetUp = {
    'docs/a.md': block(`curl ${API}/a/$TOKEN/{n}`),
    'docs/b.md': block(`curl ${API}/b/$TOKEN/{n}`),
    'in.md': block(`curl ${API}/in`, 'bash capture=TOKEN=.token'),
    'out.md': block(`curl ${API}/out`),
  }
  const entries = [
    { match: 'docs', before: 'in.md', after: ['out.md'], values: { '{n}': 1 } },
    { match: '**/b.md', values: { '{n}': 2 } },
  ]

  test('set-up pages hand on what they capture, and later entries win', async () => {
    const { sent } = await tested(withSetUp, () => ({ token: 't' }), { pages: entries })
    expect(sent.join()).toBe('GET /in,GET /a/t/1,GET /out,GET /in,GET /b/t/2,GET /out')
  })

  test('a set-up page that fails is one failure', async () => {
    const answer = ({ url }) => (url === '/in' ? [500] : {})
    const { findings, code } = await tested(withSetUp, answer, { pages: entries })
    expect(findings.map(({ file, rule }) => `${file} ${rule}`)).toEqual([
      'in.md request-failed',
      'docs/a.md not-run',
      'docs/b.md not-run',
    ])
    expect(code).toBe(1)
  })

  test('skip, no-run and no-check leave examples out without a finding', async () => {
    const page =
      pageWith('POST /stop', 'GET /stop', 'PUT /a/1/b', 'PUT /c/d/e') +
      block(`curl ${API}/x`, 'curl no-run') +
      block(`curl ${API}/y`, 'curl no-check')
    const skip = ['POST /stop', '/a/{id}/b', 'put /c/**']
    const { sent, findings, counts } = await tested(page, undefined, { skip })
    expect([sent, findings]).toEqual([['GET /stop'], []])
    expect(counts).toBe('1 passed, 0 failed, 4 not run, 0 uncompared')
  })

  test.each([401, 429])('a run of %i answers is one failure', async (status) => {
    const page = pageOf(...['a', 'b', 'c'].map((path) => `curl -u ann:pw ${API}/${path}`))
    const { places } = await tested(page, () => [status])
    expect(places).toEqual(['2 request-failed', '6 not-run', '10 not-run'])
  })

  test('credentials that a request revokes are one failure', async () => {
    let isRevoked = false
    const answer = ({ url }) => {
      const result = isRevoked ? [403, 'Bad token'] : {}
      isRevoked ||= url === '/revoke'
      return result
    }
    const { places, messages } = await tested(pageWith('POST /revoke', 'GET /a', 'GET /b'), answer)
    expect(places).toEqual(['6 request-failed', '10 not-run'])
    expect(messages[0]).toContain('The same credentials worked at line 2.')
  })

  test('what lacks the thing that a failed write would have made is no second failure', async () => {
    const page = pageWith('POST /keys/my-key', 'POST /sign/my-key', 'GET /other')
    const answer = ({ url }) => [400, url === '/keys/my-key' ? 'Bad type' : 'Key not found']
    const { places } = await tested(page, answer)
    expect(places).toEqual(['2 request-failed', '6 not-run', '10 request-failed'])
  })

  test('retry repeats a read, and never a write', async () => {
    let reads = 0
    const answer = ({ method }) => (method === 'GET' && ++reads > 2 ? {} : [503])
    const { sent, places } = await tested(pageWith('GET /a', 'POST /a'), answer, { retry: 60 })
    expect(sent).toEqual(['GET /a', 'GET /a', 'GET /a', 'POST /a'])
    expect(places).toEqual(['6 request-failed'])
  })

  test('jobs runs pages side by side', async () => {
    const waiting = []
    const answer = () =>
      new Promise((resolve) => {
        if (waiting.push(resolve) === 3) for (const release of waiting) release({})
      })
    const pages = Object.fromEntries(['a', 'b', 'c'].map((it) => [`${it}.md`, pageWith('GET /a')]))
    const { counts } = await tested(pages, answer, { jobs: 3, timeout: 60 })
    expect(counts).toBe('3 passed, 0 failed, 0 not run, 0 uncompared')
  })
})
