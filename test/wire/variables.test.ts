import { describe, expect, test } from 'vitest'
import { convert, lint } from '../../src/core.js'
import { lacks } from '../support/runtimes.js'
import { check } from './harness.js'
import { basicRunners } from './registered.js'
import { describeDifference, withVerdict } from './report.js'
import { curlRunner } from './runners/curl.js'

const allRunners = await basicRunners()

// --variable came with curl 8.3. Each command is paired with one that any curl can send, written
// from curl's manual, and the tabs of the first must send what curl sends for the second.
// biome-ignore format: one pair a line
const pairs = [
  ['--variable id=7 --expand-url ORIGIN/pets/{{id}}', 'ORIGIN/pets/7'],
  ["ORIGIN --variable %TOKEN --expand-header 'X-Key: {{TOKEN}}'", 'ORIGIN -H "X-Key: $TOKEN"'],
  ["ORIGIN --variable %UNSET=none --expand-header 'X-Key: {{UNSET}}'", "ORIGIN -H 'X-Key: none'"],
  ["ORIGIN --variable 'a=x y&z' --expand-data 'q={{a:url}}'", 'ORIGIN -d q=x%20y%26z'],
  ["ORIGIN --variable %NOTE --expand-data 'q={{NOTE:url}}'", 'ORIGIN --data-urlencode "q=$NOTE"'],
  ["-G ORIGIN --variable %NOTE --expand-data 'q={{NOTE:url}}'", '-G ORIGIN --data-urlencode "q=$NOTE"'],
  [`ORIGIN --variable %NOTE --expand-json '{"a": "{{NOTE:json}}"}'`, `ORIGIN --json '{"a": "say \\"hi\\" & go"}'`],
  ["ORIGIN --variable key@key.txt --expand-header 'X-Key: {{key:trim}}'", "ORIGIN -H 'X-Key: abc'"],
  ["ORIGIN --variable a=hi --expand-variable 'b={{a}}!' --expand-header 'X-B: {{b:b64}}'", "ORIGIN -H 'X-B: aGkh'"],
  ["ORIGIN --variable a=aGk= --expand-header 'X-A: {{a:64dec}}{{missing}} \\{{a}}'", "ORIGIN -H 'X-A: hi {{a}}'"],
  ["ORIGIN --variable a=1 -H 'X-A: {{a}}'", "ORIGIN -H 'X-A: {{a}}'"],
]

const rows = pairs.map(([, plain], index) => ({
  id: pairs[index][0],
  // The comment names the pair, and the `cat` has the harness make the file.
  source: `# ${index}\ncurl ${plain.replace('ORIGIN', 'https://api.example.com')} -w "$(cat key.txt | head -c 0)$TOKEN$NOTE"`,
  env: { TOKEN: 'k1', NOTE: 'say "hi" & go' },
  files: { 'key.txt': ' abc\n' },
}))

function withVariables(source: string): string {
  const [, index, origin] = /^# (\d+)\n.*?(http:\/\/[\d.:]+)/.exec(source) ?? []
  return `curl ${pairs[index][0].replace('ORIGIN', origin)}`
}

describe.skipIf(lacks(curlRunner.runtime))('--variable and the --expand- options', () => {
  test('send what the written-out command sends', async () => {
    const clients = ['fetch', 'axios', 'python', 'go']
    const { tabs, unsent } = await check(rows, {
      convert: (source, options) => convert(withVariables(source), options),
      runners: allRunners.filter((it) => clients.includes(it.target) && !lacks(it.runtime)),
      styles: ['concise'],
    })
    expect(unsent).toEqual([])
    expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
    expect(withVerdict(tabs, 'declined')).toEqual([])
    expect(tabs).not.toHaveLength(0)
  })
})

test.each([
  "--variable %A --expand-header 'X-A: {{A:url}}'",
  "--variable %A --expand-data '{{A:json}}'",
  "--variable 'a[0-3]@a.txt' --expand-data '{{a}}'",
])('%s has no translation', (options) => {
  const diagnostics = lint(`curl https://api.example.com ${options}`, { targets: ['python'] })
  expect(diagnostics.map(({ rule }) => rule)).toEqual(['curl-version', 'unsupported-by-target'])
})

test('a function that curl lacks is an error', () => {
  const source = "curl https://api.example.com --variable a=1 --expand-header 'X-A: {{a:rot13}}'"
  expect(lint(source).map(({ rule }) => rule)).toContain('invalid-value')
})
