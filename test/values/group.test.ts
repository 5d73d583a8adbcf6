import { describe, expect, test } from 'vitest'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { filledTabs, templateOf } from './filled.js'

const API = 'https://api.example.com'

/** The names, with a star on each secret. */
function offered(source, options = {}) {
  const fields = templateOf(source, options).template?.fields ?? []
  return fields.map(({ name, isSecret }) => name + (isSecret ? '*' : '')).join(' ')
}

const codeOf = (target, source, values, options = {}) =>
  filledTabs(source, values, { ...options, targets: [target] })[0].code

describe('what is offered', () => {
  // biome-ignore format: one case a line
  test.each([
    [`curl '${API}/:owner/{petId}/{{ tag }}/<your id>'`, 'OWNER PET_ID TAG ID'],
    [`curl "$BASE/a?key=$K" -H "Authorization: Bearer $T" -H "X-Team: $TEAM"`, 'BASE T* TEAM K*'],
    [`curl ${API} -u "$ID:$P"`, 'ID P*'],
    [`curl ${API} -u "$SK:"`, 'SK*'],
    [`curl ${API} --json '{"a": "<name>", "password": "{p}", "c": "YOUR_API_KEY"}'`, 'NAME P* API_KEY*'],
    [`T=$(curl ${API} -u "a:$P" | jq -r .t)\ncurl ${API} -H "X-A: $T"`, 'P*'],
    [`curl ${API} --json '{"a": "<p>Hi {name}, <b>you</b></p>", "q": "{me{id}}", "t": "{{doc.title}}"}'`, ''],
    [`curl "${API}/?n=\${N:-10}" -F "a=@$HOME/a.png" -o "$OUT"`, ''],
    [`ID=7\ncurl "${API}/$ID"`, ''],
    [`curl ${API} -H 'Content-Length: 8' -d 'a=<NAME>'`, ''],
  ])('%s', (source, names) => expect(offered(source)).toBe(names))

  test('a list offers only what it names, in any spelling, and sample values', () => {
    const source = `curl "${API}/v1/{pet_id}/$OTHER" -H 'Authorization: Bearer sk-1234' -H 'X-A: sk-12345'`
    const options = {
      readerValues: ['<PET_ID>', 'sk-1234', `${API}/`],
      baseUrls: ['https://a.example'],
    }
    expect(offered(source, options)).toBe(`${API} PET_ID SK_1234*`)
    expect(codeOf('curl', source, { SK_1234: 'mine' }, options)).toMatch(/Bearer mine'.*sk-12345'/s)
  })

  test('a base URL is not the start of another host', () => {
    expect(offered(`curl ${API}.evil.example/a`, { baseUrls: [API] })).toBe('')
  })

  test('nothing without the option, or for targets whose escaping is unproven', () => {
    expect(offered(`curl "${API}/$ID"`, { readerValues: false })).toBe('')
    expect(offered(`curl "${API}/$ID"`, { targets: ['powershell', 'rust'] })).toBe('')
  })

  test('a wrong option says what it takes', () => {
    expect(() => resolveOptions({ readerValues: '$KEY' })).toThrow('true, false or a list')
  })
})

describe('the code', () => {
  const bearer = `curl ${API} -o /dev/null -H "Authorization: Bearer $T" -H "X-A: $A"`

  test('has one literal where a variable was joined on, and no import that is left unused', () => {
    expect(codeOf('go', bearer, { T: 't' })).toMatch(/"os".*"Bearer t"\)/s)
    expect(codeOf('python', bearer, { T: 't' })).toContain('import os')
    expect(codeOf('python', bearer, { T: 't', A: 'a' })).toMatch(/^import requests\n/)
  })

  test('keeps comments and jq filters', () => {
    const source = `# Replace {id}.\ncurl '${API}/{id}' | jq '{id}'`
    expect(codeOf('curl', source, { ID: '7' })).toBe(source.replace('/{id}', '/7'))
  })

  test('takes a base URL where curl was given no scheme', () => {
    const base = 'http://localhost:8080'
    expect(codeOf('curl', 'curl localhost:8080/a', { [base]: API }, { baseUrls: [base] })).toBe(
      `curl ${API}/a`,
    )
  })

  // biome-ignore format: one case a line
  test.each([
    ['a line break', `curl ${API} -H "X-A: $A"`, 'a\nX-B: b'],
    ['text outside ASCII in a header', `curl ${API} -H "X-A: $A"`, 'é'],
    ['a step up in a path', `curl "${API}/a/$A"`, '../b'],
    ['a path in a host', 'curl "https://$A.example.com"', 'b.example/'],
    ['a colon in a user name', `curl ${API} -u "$A:p"`, 'a:b'],
    ['a file in a form', `curl ${API} -F "a=$A"`, '@secrets.txt'],
    ['markup in XML', `curl ${API} -H 'Content-Type: text/xml' -d "<a>$A</a>"`, '<b>'],
    ['a constant that needs two encodings', `K='<A>'\ncurl "${API}/$K" -H "X-A: $K"`, 'a b'],
    ['half a surrogate pair', `curl "${API}/$A"`, '\ud800'],
  ])('stays as it is for %s', (_, source, A) => {
    expect(filledTabs(source, { A }).flatMap(({ filled }) => filled)).toEqual([])
    expect(filledTabs(source, { A: 'a' }).flatMap(({ filled }) => filled)).toHaveLength(5)
  })
})
