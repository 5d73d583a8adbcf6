import { describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import type { CurlStyle } from '../../src/targets/target.js'
import { moreRequestCases, requestCases } from '../support/cases.js'
import { lacks } from '../support/runtimes.js'
import { forBash } from '../wire/command/script.js'
import { check } from '../wire/harness.js'
import { describeDifference, withVerdict } from '../wire/report.js'
import { curlRunner } from '../wire/runners/curl.js'

type Style = Partial<CurlStyle> | 'preserve'

const API = 'https://api.example.com/pets'
const tab = (source: string, curlStyle: Style) =>
  convert(source, { target: 'curl', curlStyle }).code

describe('flags', () => {
  const source = `curl -sS --location -XPUT ${API} --no-buffer --compressed -k -H 'A: b'`

  test.each([
    [
      'long',
      '--request PUT',
      "--silent --show-error --location --no-buffer --compressed --insecure --header 'A: b'",
    ],
    ['short', '-X PUT', "-s -S -L -N --compressed -k -H 'A: b'"],
    ['combined', '-X PUT', "-sSLN --compressed -k -H 'A: b'"],
  ] as const)('%s', (flags, method, options) => {
    expect(tab(source, { flags, layout: 'one-line' })).toBe(`curl ${method} ${API} ${options}`)
  })

  test('an option that is switched off has no short form', () => {
    expect(tab(`curl ${API} -L --no-location`, { flags: 'combined' })).toBe(
      `curl ${API} -L --no-location`,
    )
  })

  test('curl.exe becomes curl', () => {
    expect(tab(`curl.exe ${API}`, {})).toBe(`curl ${API}`)
  })
})

describe('layout', () => {
  const short = `curl ${API} -s`
  const long = `curl ${API} -H 'Authorization: Bearer <TOKEN>' --json '{\n"tags": [{"a": 1}, {"b": []}]\n}'`

  test('auto breaks only what is long', () => {
    expect(tab(short, {})).toBe(`curl ${API} --silent`)
    expect(tab(long, {})).toBe(tab(long, { layout: 'multi-line' }))
  })

  test('multi-line gives each option a line', () => {
    expect(tab(short, { layout: 'multi-line' })).toBe(`curl ${API} \\\n  --silent`)
  })

  test('the method and the URL share the first line', () => {
    expect(tab(`${short} -X DELETE`, { layout: 'multi-line' })).toBe(
      `curl --request DELETE ${API} \\\n  --silent`,
    )
  })

  test('one-line puts JSON on that line too', () => {
    expect(tab(long, { layout: 'one-line', flags: 'short' })).toBe(
      `curl ${API} -H 'Authorization: Bearer <TOKEN>' --json '{"tags": [{"a": 1}, {"b": []}]}'`,
    )
  })

  test('one-line writes the line breaks of other text as escapes', () => {
    expect(tab(`curl ${API} --data-binary 'a\nb'`, { layout: 'one-line' })).toBe(
      `curl ${API} --data-binary $'a\\nb'`,
    )
  })
})

test('preserve drops only the prompts and the output', () => {
  const typed = `curl   -XPOST "${API}" \\\n     -d'a=1' | jq .`
  expect(tab(`# Add\n$ ${typed}\n{"id": 1}`, 'preserve')).toBe(`# Add\n${typed}`)
})

const styles: Style[] = [
  { flags: 'short', layout: 'multi-line' },
  { flags: 'combined', layout: 'one-line' },
  'preserve',
]
const rows = [...requestCases(), ...moreRequestCases()]

test.each(styles)('%j changes nothing the second time', (style) => {
  for (const { id, source } of rows) {
    const code = tab(source, style) ?? `no tab for ${id}`
    expect.soft(tab(code, style), id).toBe(code)
  }
})

test.skipIf(lacks(curlRunner.runtime))('every style sends what curl sends', async () => {
  // The harness asks for each runner's target in turn, and shares curl's own run between them.
  const counts = new Map<string, number>()
  const report = await check(rows, {
    styles: ['concise'],
    runners: styles.map(() => curlRunner),
    convert(source) {
      const turn = counts.get(source) ?? 0
      counts.set(source, turn + 1)
      const { code, diagnostics } = convert(source, { target: 'curl', curlStyle: styles[turn] })
      // A bare <PET_ID> stays as typed, for the reader to replace.
      return { code: code && styles[turn] === 'preserve' ? forBash(code) : code, diagnostics }
    },
  })
  expect(withVerdict(report.tabs, 'differs').map(describeDifference).join('\n')).toBe('')
  expect(withVerdict(report.tabs, 'same')).toHaveLength(rows.length * styles.length)
})
