import { describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'

const API = 'https://api.example.com'

function declines(target: string) {
  return (source: string, reason: string): void => {
    const { code, diagnostics } = convert(source, { target })
    expect(code).toBeUndefined()
    expect(diagnostics.find((it) => it.target === target)?.message).toContain(reason)
  }
}

describe('the raw request', () => {
  test.each([
    [
      `curl ${API}:443/pets?a=é --json '{"name":"Zoë"}'`,
      'POST /pets?a=%C3%A9 HTTP/1.1\nHost: api.example.com\nContent-Type: application/json\nAccept: application/json\nContent-Length: 16\n\n{"name": "Zoë"}',
    ],
    [
      'curl "$BASE_URL/pets?limit=${LIMIT:-10}" -G --data-urlencode "q=$QUERY"',
      '@LIMIT = 10\n\nGET {{BASE_URL}}/pets?limit={{LIMIT}}&q={{%QUERY}} HTTP/1.1',
    ],
    [`curl ${API} -H 'Host: pets.test'`, `# Sent to ${API}\nGET / HTTP/1.1\nHost: pets.test`],
    [
      `# One\ncurl ${API}/a -T a.txt\n# Two\ncurl ${API}/b\n`,
      '# One\nPUT /a HTTP/1.1\nHost: api.example.com\n\n< ./a.txt\n\n###\n\n# Two\nGET /b HTTP/1.1\nHost: api.example.com',
    ],
  ])('of %j', (source, expected) => {
    expect(convert(source, { target: 'http' }).code).toBe(expected)
  })

  test.each([
    ['ann:sesame', 'YW5uOnNlc2FtZQ=='],
    ["'<USER>:<KEY>'", '<USER>:<KEY>'],
    ['API_KEY:', 'API_KEY:'],
    ['"ann:$KEY"', 'ann:{{KEY}}'],
  ])('encodes -u %s only if it is complete', (user, expected) => {
    expect(convert(`curl ${API} -u ${user}`, { target: 'http' }).code).toContain(
      `Basic ${expected}`,
    )
  })

  test.each([
    [`curl ${API} -H "A: $(date)"`, 'cannot run a command'],
    [`curl ${API} -d @form.txt`, 'whole file'],
    [`curl ${API} --data-binary $'a\\n### b'`, 'directive'],
    [`curl ${API} --data-binary $'a\\r\\nb'`, 'control characters'],
    [`curl ${API} --cert me.pem`, '--cert'],
  ])('is left out for %j', declines('http'))
})

describe('HTTPie', () => {
  test.each([
    [
      `curl ${API}/pets?dry=1 -H 'Content-Type: application/json' -d '{"name":"Rex","tags":["a"],"to":"@me"}'`,
      `http --ignore-stdin POST ${API}/pets \\\n  dry==1 \\\n  name=Rex \\\n  tags:='["a"]' \\\n  to='\\@me'`,
    ],
    [
      `curl ${API} -F a=1 -F f=@rows.csv`,
      `http --ignore-stdin --multipart POST ${API} \\\n  a=1 \\\n  f@'rows.csv;type=application/octet-stream'`,
    ],
    [
      `curl ${API} --json @pet.json -H Accept:`,
      `http POST ${API} \\\n  Content-Type:application/json \\\n  Accept: \\\n  < pet.json`,
    ],
  ])('for %j', (source, expected) => {
    expect(convert(source, { target: 'httpie' }).code).toBe(expected)
  })

  test('stops at the first failure in production style', () => {
    const { code } = convert(`curl ${API}/a\ncurl ${API}/b`, {
      target: 'httpie',
      style: 'production',
    })
    expect(code).toMatch(/^set -e\n\nhttp .*--check-status/)
  })

  test.each([
    [`curl ${API} -H 'A: b\\=c'`, 'backslash'],
    [`curl ${API} -X M-SEARCH`, 'only letters'],
  ])('is left out for %j', declines('httpie'))
})
