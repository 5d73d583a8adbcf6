import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { convert, convertAll, inspect, lint } from '../../src/core.js'
import { translate } from '../../src/shell/foreign/translate.js'
import { applyEdits } from '../../src/text/edits.js'
import { corpus, moreRequestCases, requestCases } from '../support/cases.js'
import { awkwardCommand } from '../wire/awkward-command.js'

const API = 'https://api.example.com/pets'
const raw = String.raw
const only = { targets: ['curl'] }
const findingIn = (source) => lint(source, only).find(({ rule }) => rule === 'foreign-shell')
const toBash = (source, shell) => applyEdits(source, translate(source, shell).edits)

/** What real bash passes to a stand-in for curl. */
function argumentsOf(bash) {
  const script = `curl() { printf '%s\\0' "$@"; }\n${bash}`
  const env = { PATH: process.env.PATH, TOKEN: 't 1' }
  return execFileSync('bash', ['--norc', '-c', script], { env, encoding: 'utf8' })
    .split('\0')
    .slice(0, -1)
}

describe('cmd', () => {
  test.each([
    // The table in Microsoft's "Parsing C command-line arguments".
    ['"a b c" d e', ['a b c', 'd', 'e']],
    [raw`"ab\"c" "\\" d`, ['ab"c', '\\', 'd']],
    [raw`a\\\b d"e f"g h`, [raw`a\\\b`, 'de fg', 'h']],
    [raw`a\\\"b c d`, [raw`a\"b`, 'c', 'd']],
    [raw`a\\\\"b c" d e`, [raw`a\\b c`, 'd', 'e']],
    ['a"b"" c d"', ['ab" c d']],
    // cmd's own rules.
    ['a^&b "c^d" ^^ "$x `y`"', ['a&b', 'c^d', '^', '$x `y`']],
    [raw`"{\"a\":\"x^&y\"}"`, ['{"a":"x&y"}']],
    ['a ^\n  b^\n  c ^  \n"d e"', ['a', 'b', 'c', 'd e']],
    ['"a"^\n\n"b" ""', ['a\nb', '']],
    [
      '"%TOKEN%x" caf%C3%A9t%C3%A9 a%20b%20c 100%',
      ['t 1x', 'caf%C3%A9t%C3%A9', 'a%20b%20c', '100%'],
    ],
    [`"q=name LIKE '%rex%'" -o NUL /<ID>/x`, ["q=name LIKE '%rex%'", '-o', '/dev/null', '/<ID>/x']],
  ])('reads %s', (typed, expected) => {
    expect(argumentsOf(toBash(`curl ${typed}`, 'cmd'))).toEqual(expected)
  })

  const caretEscape = (text, unsafe) =>
    `^"${text
      .replace(unsafe, '^$&')
      .replace(/%(?=\w)/g, '%^')
      .replaceAll('\n', '^\n\n')}^"`
  const backslashEscape = (text) => text.replace(/["\\]/g, '\\$&')
  const browsers = {
    'Chrome and Edge': (text) => caretEscape(backslashEscape(text), /[^\w\s:=+~'/.,?;()*`-]/g),
    Firefox: (text) =>
      caretEscape(backslashEscape(text).replace(/[`$]/g, '\\$&'), /[^\w\s:=+~'/.,?;()*`$&\\{}"-]/g),
  }
  const pieces = [...'a "\\^%&|<>$`!\n{\'é', '%TOKEN%', '%C3%A9', '\\n', '<b>']
  const texts = fc
    .sample(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), {
      seed: 1,
      numRuns: 1000,
    })
    .map((chosen) => chosen.join(''))

  test.each(Object.keys(browsers))('reads what %s copied as the text that was sent', (name) => {
    const source = ['curl', ...texts.map(browsers[name])].join(' ^\n  ')
    expect(findingIn(source)).toBeDefined()
    expect(argumentsOf(toBash(source, 'cmd'))).toEqual(texts)
  })
})

describe('PowerShell', () => {
  test.each([
    // From about_Quoting_Rules and about_Parsing.
    [`'don''t' '$i' "As they say, ""live"""`, ["don't", '$i', 'As they say, "live"']],
    ['"`$i is `"$env:TOKEN`"" "a`tb`n`u{1F44D}``"', ['$i is "t 1"', 'a\tb\n👍`']],
    ['"${env:TOKEN}: $($Env:token)" a/$env:TOKEN/b', ['t 1: t 1', 'a/t 1/b']],
    ['@\'\n$a "b" \'c\'\n\'@ @"\n"$env:TOKEN"\n"@', ['$a "b" \'c\'', '"t 1"']],
    ['a `\n  b # c', ['a', 'b']],
    ['‘a b’ “c d”', ['a b', 'c d']],
    [raw`--% "{\"a\":\"%TOKEN%\"}" $b`, ['{"a":"t 1"}', '$b']],
    // As people write JSON for Windows PowerShell 5.1.
    [raw`'{\"a\":\"b\\\"\"}' '{"a":"\""}'`, [raw`{"a":"b\""}`, raw`{"a":"\""}`]],
    ['"{\\`"a\\`":1}"', ['{"a":1}']],
  ])('reads %s', (typed, expected) => {
    expect(argumentsOf(toBash(`curl.exe ${typed}`, 'powershell'))).toEqual(expected)
  })
})

describe('foreign-shell', () => {
  test.each([
    [`curl ${API} ^\r\n  -H "A: b"`, `curl ${API} \\\r\n  -H 'A: b'`],
    [`curl ${API} -H "X-Key: %API_KEY%"`, `curl ${API} -H "X-Key: $API_KEY"`],
    [`curl ${API} --json "{""a"":1}"`, `curl ${API} --json '{"a":1}'`],
    [raw`curl ${API} --json "^{^\^"a^\^":1^}"`, `curl ${API} --json '{"a":1}'`],
    [`REM Rex\nset "id=7"\ncurl ${API}/%ID%`, `# Rex\nexport id=7\ncurl "${API}/$id"`],
    [`set A=1&& curl ${API}/%A% & curl ${API}`, `export A=1&& curl "${API}/$A" ; curl ${API}`],
    [`@echo off\ncurl ${API}/a%%20b`, `\ncurl ${API}/a%20b`],
    [`C:\\Users\\ann>curl ${API}\n{"a": "^"}\n\nC:\\>`, `$ curl ${API}\n{"a": "^"}\n\n`],
    [`type a.json | curl ${API} ^\n  --json @-`, `cat a.json | curl ${API} \\\n  --json @-`],
    [`PS C:\\> curl.exe ${API} \`\n>> -s`, `$ curl ${API} \\\n -s`],
    [raw`curl.exe ${API} --json '{\"a\":1}'`, `curl ${API} --json '{"a":1}'`],
    [`$env:A = "b c"; curl.exe ${API} -A $env:A`, `export A='b c'; curl ${API} -A "$A"`],
    [`$body = @'\n{}\n'@\ncurl.exe ${API} --json $body`, `body='{}'\ncurl ${API} --json "$body"`],
    [`$id = '1'\ncurl.exe "${API}/$Id/$env:ID"`, `id=1\ncurl "${API}/$id/$ID"`],
    [`curl.exe "${API}/%id%"`, `curl "${API}/$id"`],
    [`Get-Content a -Raw | curl.exe ${API} -d '@-'`, `cat a | curl ${API} -d @-`],
    [`curl ${API} \\\n  -u "a:$env:API_KEY"`, `curl ${API} \\\n  -u "a:$API_KEY"`],
  ])('turns %j into bash', (source, bash) => {
    const diagnostics = lint(source, only)
    expect(diagnostics).toMatchObject([{ rule: 'foreign-shell', severity: 'error' }])
    expect(applyEdits(source, diagnostics[0].fix)).toBe(bash)
  })

  test.each([
    `Invoke-WebRequest -Uri ${API}`,
    `$pets = Invoke-RestMethod ${API} \`\n  -Method Post`,
    `curl -Uri ${API}`,
    `$body = @{ a = 1 } | ConvertTo-Json\ncurl.exe ${API} -d $body`,
    `curl.exe ${API} \`\n  -d "$(Get-Date)"`,
    `curl.exe ${API} \`\n  -d $pet.name`,
    `curl ${API} ^\n  -d "%DATE%"`,
    `curl ${API} ^\n  -d "open`,
    `curl ${API} ^\n  -s | findstr Rex`,
  ])('has no fix, and so no code, for %j', (source) => {
    const { code, diagnostics } = convert(source)
    expect(diagnostics).toMatchObject([{ rule: 'foreign-shell', severity: 'error' }])
    expect([code, diagnostics[0].fix]).toEqual([undefined, undefined])
  })

  test.each([
    `curl "${API}/%E6%9D%B1%AB%CD%EF?q=%DEAD%20"`,
    `curl ${API} -d "q=SELECT * FROM t WHERE a LIKE '%API_KEY%' OR b LIKE '%REX%'"`,
    `curl "${API}?name=like.%USER_ID%&q=%SMITH%"`,
    `curl ${API} -d 'a=%API_KEY% $env:PATH ^\n b'`,
    `curl ${API} -d "re=^" -d re=^a -d "[^"'"]'`,
    `curl ${API} | grep ^"a^" | tr -d ^`,
    `curl ${API} -d "day=$(date +%Y%m%d%H)" -A \`whoami\``,
    `curl ${API} -A \`\n  whoami\n\``,
    `curl ${API} \`# why\` \\\n  -w "%{http_code}%{time_total}"`,
    `curl "https://$env:8443/a" -u "$env:$KEY" -d "\\$env:PATH"`,
    `curl ${API} -d @- <<EOF\nset A=1 ^\n%API_KEY%\nEOF`,
    `$ curl ${API}\nC:\\> dir ^\nset a=1`,
    `curl ${API} --json "{\\"a\\":\\"\\"}" -d "a""b"`,
    `curl.exe ${API} -d '{"a":"b"}'`,
    `curl.exe "${API}/caf%C3%A9t%C3%A9?q=%E6%9D%B1x%20" -d "a LIKE '%rex%'"`,
  ])('takes %j for bash', (source) => {
    expect(findingIn(source)).toBeUndefined()
  })

  test('takes the hard cases, awkward strings and real documentation for bash', () => {
    const awkward = fc.sample(awkwardCommand, { seed: 1, numRuns: 1000 })
    const rows = [...requestCases(), ...moreRequestCases(), ...awkward, ...corpus()]
    expect(rows.map(({ source }) => source).filter(findingIn)).toEqual([])
  })
})

describe('converting a Windows command', () => {
  const source = `curl.exe ^"${API}?a=1^&b=2^" ^\r\n  -H ^"A: b^" ^\r\n  --heder ^"C: d^"`
  const valid = source.replace('--heder', '-H')
  const severities = ({ diagnostics }) => diagnostics.map(({ severity }) => severity)

  test('gives what the bash form gives, with a warning', () => {
    const bash = `curl '${API}?a=1&b=2' -H 'A: b' -H 'C: d'`
    expect(convertAll(valid).tabs).toEqual(convertAll(bash).tabs)
    expect(inspect(valid).requests).toEqual(inspect(bash).requests)
    expect([convertAll(valid), inspect(valid)].map(severities)).toEqual([['warning'], ['warning']])
  })

  test('follows the configured severity', () => {
    const at = (severity) => convert(valid, { rules: { 'foreign-shell': severity } })
    expect(at('off')).toEqual({ code: convert(valid).code, diagnostics: [] })
    expect(at('error')).toMatchObject({ code: undefined, diagnostics: [{ severity: 'error' }] })
  })

  test('points into the source that was given', () => {
    const marked = convert(source).diagnostics.map(({ start, end }) => source.slice(start, end))
    expect(marked).toEqual(['^', '--heder'])
  })

  test('never throws or points outside the source', () => {
    const pieces = [...' \n"\'`^%$\\|&;<>(){@', 'curl ', API, '$env:A', '%A_ID%', 'set A=', '$(']
    const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 12 })
    const start = fc.constantFrom('C:\\>', 'PS> ', `curl ${API} ^\n `, `curl ${API} \`\n -d `)
    const property = fc.property(start, soup, (head, tail) => {
      const text = head + tail.join('')
      for (const { start, end } of convert(text).diagnostics) {
        expect(start >= 0 && start <= end && end <= text.length).toBe(true)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 3000 })
  })
})
