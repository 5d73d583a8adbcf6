// A block in repairs.txt is a broken command, a line with ≡, and the command that its author meant.
// Real curl runs that one and the one that --fix makes, or --fix --unsafe where the line has ≈.
// The symbols are those of case-table.ts.
import { mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { lint } from '../../src/core.js'
import { lacks } from '../support/runtimes.js'
import { compareRequests } from '../wire/compare/request.js'
import { curlRunner } from '../wire/runners/curl.js'
import { removeFolder, temporaryFolder } from '../wire/scratch.js'
import { Subject } from '../wire/subject.js'
import { writeOut } from './case-table.js'
import { CURL_ONLY, findings, fixed, fixedUnsafely } from './findings.js'

const repairs = readFileSync(new URL('repairs.txt', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n\n')
  .map(
    (text) => writeOut(text).split(/\n([≡≈])\n/) as [broken: string, sign: string, meant: string],
  )

const commentsOf = (source: string): string[] => source.match(/^# .*/gm) ?? []
const root = temporaryFolder()
afterAll(() => removeFolder(root))

async function send(source: string) {
  const env = Object.fromEntries([...source.matchAll(/\$([A-Z]+)/g)].map(([, name]) => [name, '7']))
  const folder = mkdtempSync(join(root, 'run-'))
  const subject = await Subject.open({ id: 'repair', source, env }, join(folder, 'scratch'))
  try {
    const { requests, exitCode } = await subject.observe(
      await curlRunner.load([subject.command.script], folder),
      0,
    )
    expect(exitCode).toBe(0)
    // Each command has a recorder of its own.
    return requests.map((request) => ({
      ...request,
      headers: request.headers.filter(([name]) => name !== 'host'),
    }))
  } finally {
    subject.close()
  }
}

describe.each(repairs)('%j', (broken, sign, meant) => {
  const repair = sign === '≡' ? fixed : fixedUnsafely

  test('is clean after --fix, and keeps its comments', () => {
    const repaired = repair(broken)
    expect(lint(broken, CURL_ONLY).some(({ fix }) => fix)).toBe(true)
    expect(findings(repaired)).toEqual([])
    expect(commentsOf(repaired)).toEqual(commentsOf(meant))
    expect(repair(broken.replaceAll('\n', '\r\n')).replaceAll('\r\n', '\n')).toBe(repaired)
  })

  test.skipIf(lacks(curlRunner.runtime))('then sends what its author meant', async () => {
    const [expected, sent] = await Promise.all([send(meant), send(repair(broken))])
    expect(expected).not.toHaveLength(0)
    expect(sent).toHaveLength(expected.length)
    const rules = { typed: new Set<string>(), clientDefaults: curlRunner.defaultHeaders }
    const differences = expected.flatMap((request, index) =>
      compareRequests(request, sent[index] ?? request, rules),
    )
    expect(differences).toEqual([])
  })
})

test.each(
  [
    `curl § --json '{"a": {"b": 1, "c": 2}'`,
    `curl § --json '{\n  "a": {"b": {"c": 1, "d": 2},\n  "e": 3\n}'`,
    `curl § --json '{\n"a": {\n"b": 1,\n"c": 2\n,\n"d": 3}'`,
    `curl § --json '{"a": [1,, 2]}'`,
    `curl § --json '{"screen": "15""}'`,
    `curl § --json '{"a": "x"b": "y"}'`,
    `curl § --json '{"a" "b": 1}'`,
    `curl § -H 'Content-Type: application/json' -F a=1`,
    `curl § --json '{"a": 1, // one "b": 2}'`,
    `curl § --json '{"colour": #fff,\n"b": 1}'`,
    `curl § --json '{"path": "C:\\dir\\new"}'`,
    `curl § --json '{\n  // highlight-next-line\n  "a": 1\n}'`,
    `curl § --json '{"a": 1}\n{"id": 7}`,
    `curl § --json '{"a": "b}'\ncurl § --json '{"a": "b}'`,
    "curl § -d 'text=one\ntwo",
    "curl § -d 'text=use -v here",
    "curl '§?q=cats & dogs'",
    "curl '§ -H A:b'",
    "curl 'https://api example.com/pets'",
    'curl -k §',
    'curl -kL http://localhost:8108/health',
    'curl -k http://localhost:8108/health §',
    'curl -k "$BASE_URL/health"',
    'curl § --date 2026-01-01',
    'curl § -u ann',
    'curl § -d photo=@rex.png',
    "curl '§/[9-1]'",
  ].map(writeOut),
)('%j has no repair that is sure, and gets none', (source) => {
  expect(findings(source)).not.toEqual([])
  expect(fixedUnsafely(source)).toBe(source)
})

test.each([
  String.raw`--json '{"p": "C:\new\data"}'`,
  String.raw`--json '{"p": "\bfoo\d+\b"}'`,
  `--json '{"p": 1,000}'`,
  '--url https://api.example.com/b?q=a b&n=2',
])('%s is reported without half a repair', (rest) => {
  const found = lint(`curl https://api.example.com/a ${rest}`)
  expect(found.filter(({ severity }) => severity !== 'info')).not.toEqual([])
  expect(found.filter(({ fix }) => fix)).toEqual([])
})

test('a name in a sentence may be for the server to fill in', () => {
  const found = lint(`curl https://api.example.com --json '{"subject": "Hi \${FIRST_NAME}"}'`)
  expect(found).toMatchObject([{ rule: 'unexpanded-variable', severity: 'info' }])
  expect(found[0]).not.toHaveProperty('fix')
})

test('a note hides no error in the same place', () => {
  const found = lint(`https://api.example.com --json '{"filter": "genre = 'horror'"}'`)
  expect(found.map(({ rule }) => rule)).toContain('not-curl')
})
