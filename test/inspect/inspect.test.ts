import { describe, expect, test } from 'vitest'
import { formatInspection, inspect } from '../../src/core.js'
import { project } from '../cli/project.js'
import { corpus, lintCases, moreRequestCases, requestCases } from '../support/cases.js'

const API = 'https://api.example.com'
const request = (source) => inspect(source).requests[0]
const rows = (source) =>
  request(source).parameters.map((row) => [row.in, row.name, row.type, row.value].join(' '))

describe('inspect', () => {
  test('describes a request', () => {
    const source = `curl -X PUT "${API}:8443/v1/pets/42?dry_run=true" \\
      -H "Authorization: Bearer $TOKEN" -H 'Content-Type: application/json' -d '{"name":"Rex"}'`
    expect(inspect(source)).toEqual({
      diagnostics: [],
      requests: [
        {
          method: 'PUT',
          url: `${API}:8443/v1/pets/42?dry_run=true`,
          host: 'api.example.com:8443',
          path: '/v1/pets/42',
          headers: [
            { name: 'Authorization', value: 'Bearer $TOKEN' },
            { name: 'Content-Type', value: 'application/json' },
          ],
          auth: [{ kind: 'bearer', in: 'header', name: 'Authorization', value: 'Bearer $TOKEN' }],
          body: { kind: 'json', mediaType: 'application/json' },
          parameters: [
            { in: 'path', name: 'pet_id', type: 'integer', value: '42' },
            { in: 'query', name: 'dry_run', type: 'boolean', value: 'true' },
            { in: 'body', name: 'name', type: 'string', value: 'Rex' },
          ],
        },
      ],
    })
  })

  test.each([
    ['/v1/categories/7/boxes/8', ['path category_id integer 7', 'path box_id integer 8']],
    ['/customers/cus_N9f2k1', ['path customer_id string cus_N9f2k1']],
    ['/pets/{petId}/toys/:toy', ['path petId unknown {petId}', 'path toy unknown :toy']],
    ['/pets/${PET}/<TOY_ID>', ['path PET unknown ${PET}', 'path TOY_ID unknown <TOY_ID>']],
    ['/2/oauth2/access_tokens/v1beta1/sha256', []],
    ['?n=${N:-10}&zip=01234', ['query n integer ${N:-10}', 'query zip string 01234']],
    ['?to=a%40b.io&on=2026-01-31', ['query to email a@b.io', 'query on date 2026-01-31']],
  ])('finds the parameters of %s', (rest, expected) => {
    expect(rows(`curl "${API}${rest}"`)).toEqual(expected)
  })

  test('flattens JSON, even with a variable for a number', () => {
    const json = `{"a":{"b":[1.5,null]},"n":'$N',"big":12345678901234567890,"s":"7","e":[],"max_tokens":5}`
    expect(rows(`curl ${API} --json '${json}'`)).toEqual([
      'body a.b[0] number 1.5',
      'body a.b[1] null null',
      'body n unknown $N',
      'body big integer 12345678901234567890',
      'body s string 7',
      'body e array []',
      'body max_tokens integer 5',
    ])
  })

  test.each([
    ['-d a=1', 'form'],
    ['-F photo=@rex.png', 'multipart'],
    ['--data-binary @rex.png', 'file'],
    [`-H 'Content-Type: text/xml' -d '<a/>'`, 'xml'],
    [`-H 'Content-Type: text/plain' -d 'a=1'`, 'text'],
    ['', undefined],
  ])('names the body of %s', (options, kind) => {
    expect(request(`curl ${API} ${options}`).body?.kind).toBe(kind)
  })

  test.each([
    [`${API} -u ann:pw`, ['basic header']],
    [`${API} --digest -u ann:pw`, ['digest header']],
    [`${API} --oauth2-bearer abc`, ['bearer header']],
    [`${API} -H 'Authorization: DeepL-Auth-Key abc'`, ['api-key header']],
    [`'${API}?key=abc' -H 'X-API-Key: abc'`, ['api-key header', 'api-key query']],
    [`'${API}?page_token=abc' -H 'Idempotency-Key: abc' -b a=b`, []],
  ])('names the auth of %s', (rest, expected) => {
    expect(request(`curl ${rest}`).auth.map((auth) => `${auth.kind} ${auth.in}`)).toEqual(expected)
  })

  const places = [
    `${API} -u ann:SECRET`,
    `${API} -u SECRET:`,
    'https://ann:SECRET@api.example.com',
    `${API} -H 'Authorization: SECRET'`,
    `${API} -H 'Authorization: Bearer SECRET'`,
    `${API} -H "Authorization: Bearer \${TOKEN:-SECRET}"`,
    `${API} -H "Authorization: Basic $(printf ann:SECRET | base64)"`,
    `${API} -H "X-Trace: $(login --password SECRET)"`,
    `${API} -H 'Ocp-Apim-Subscription-Key: SECRET'`,
    `${API} -b 'a=1; sid=SECRET'`,
    `'${API}?apiKey=SECRET&q=$Q'`,
    `'${API}?next=https%3A%2F%2Fann%3ASECRET%40example.com'`,
    `${API} -d 'user[password]=SECRET'`,
    `${API} --data-urlencode client_secret=SECRET -G`,
    `${API} -F password=SECRET`,
    `${API} -F 'login={"password":"SECRET"}'`,
    `${API} --data-urlencode 'login={"password":"SECRET"}'`,
    `${API} -d '{"password":"SECRET"}'`,
    `${API} --json '{"credentials":{"list":["SECRET"]}}'`,
    `${API} -H 'Content-Type: text/xml' -d '<password>SECRET</password>'`,
  ]
  test.each(places)('masks a secret that looks harmless in %s', (place) => {
    for (const secret of ['tulip', 'HUNTER2', '4711']) {
      const result = inspect(`curl ${place.replace('SECRET', secret)}`)
      expect(result.requests).toHaveLength(1)
      expect(JSON.stringify(result)).not.toContain(secret)
    }
  })

  test.each([
    ['hooks.slack.com/services/T0AB1/B0CD2/SECRET', '/services/********/********/********'],
    ['discord.com/api/webhooks/12/SECRET', '/api/webhooks/12/********'],
    ['hooks.zapier.com/hooks/catch/12/SECRET/', '/hooks/catch/12/********/'],
    ['acme.webhook.office.com/webhookb2/SECRET', '/webhookb2/********'],
    ['maker.ifttt.com/trigger/door/with/key/SECRET', '/trigger/door/with/key/********'],
    ['api.telegram.org/bot123456:SECRET/getMe', '/********/getMe'],
    ['api.example.com/webhooks/$ID/last-deliveries', '/webhooks/$ID/last-deliveries'],
    ['api.example.com/webhooks/{id}/retry', '/webhooks/{id}/retry'],
  ])('masks the secret path of a webhook, and no more, in %s', (url, path) => {
    for (const secret of ['o3kzt7', 'qWkZpLmXcVbNrTyHgFdSaJeU']) {
      const result = inspect(`curl https://${url.replace('SECRET', secret)}`)
      expect(result.requests[0].path).toBe(path)
      expect(JSON.stringify(result)).not.toContain(secret)
    }
  })

  test.each(['$KEY', '${KEY}', '<API_KEY>', '{{key}}', 'YOUR_API_KEY', 'your-api-key'])(
    'shows %s as typed',
    (typed) => {
      expect(request(`curl ${API} -H "X-API-Key: ${typed}"`).headers[0].value).toBe(typed)
    },
  )

  test('gives the error, and no request, for a broken command', () => {
    const { requests, diagnostics } = inspect(`curl '${API}`)
    expect([requests, diagnostics.map(({ rule }) => rule)]).toEqual([[], ['shell-syntax']])
  })

  test('returns plain JSON for every known block', () => {
    for (const { source } of [
      ...requestCases(),
      ...moreRequestCases(),
      ...lintCases(),
      ...corpus(),
    ]) {
      const result = inspect(source)
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result)
      if (!source.includes('\\u0000')) expect(JSON.stringify(result)).not.toContain('\\u0000')
    }
  })
})

describe('formatInspection', () => {
  test('writes CSV in which no cell is a formula', () => {
    const json = '{"=a":"+1+1","b":"@SUM(A1)","c":-5,"d":"x,\\"y\\"","e":" -2+3"}'
    const lines = formatInspection(inspect(`curl ${API} --json '${json}'`), 'csv').split('\r\n')
    expect(lines[0]).toBe('request,in,name,type,value')
    expect(lines.slice(-6)).toEqual([
      "1,body,'=a,string,'+1+1",
      "1,body,b,string,'@SUM(A1)",
      '1,body,c,integer,-5',
      '1,body,d,string,"x,""y"""',
      "1,body,e,string,' -2+3",
      '',
    ])
  })

  test('writes text that cannot drive a terminal', () => {
    const text = formatInspection(inspect(`curl ${API} --json '{"a":"\\u001b[2J\\nb"}'`))
    expect(text).toContain('body  a  string  ␛[2J␊b\n')
  })
})

describe('remark-curl inspect', () => {
  const source = `curl ${API}/pets/7`

  test.each([
    [[], formatInspection(inspect(source))],
    [['--format', 'csv'], formatInspection(inspect(source), 'csv')],
    [['--json'], `${JSON.stringify(inspect(source), undefined, 2)}\n`],
  ])('prints %j', async (flags, stdout) => {
    const run = await project().cli(['inspect', ...flags, '-'], { input: source })
    expect(run).toMatchObject({ code: 0, stdout, stderr: '' })
  })

  test('exits with 1 for a broken command, and with 2 for two formats', async () => {
    const { cli } = project()
    expect(await cli(['inspect', `${source} --heder a`])).toMatchObject({ code: 1, stdout: '' })
    expect((await cli(['inspect', '--json', '--format', 'csv', source])).code).toBe(2)
  })
})
