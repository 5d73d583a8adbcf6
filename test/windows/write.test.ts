import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { requestCases } from '../support/cases.js'
import { jq, lacks } from '../support/runtimes.js'
import { awkwardCommand, seed } from '../wire/awkward-command.js'
import { check, type Report } from '../wire/harness.js'
import { describeDecline, describeDifference, withVerdict } from '../wire/report.js'
import { cmdRunner } from '../wire/runners/cmd.js'
import { curlRunner } from '../wire/runners/curl.js'
import { powershellRunner } from '../wire/runners/powershell.js'
import type { Runner } from '../wire/runners/support/runner.js'
import { windowsCases } from './cases.js'
import { splitCommandLine } from './models/c-runtime.js'

const API = 'https://api.example.com/pets'
const NOTE = '# Needs PowerShell 7.3 or later.'
const raw = String.raw
const runners = [powershellRunner, cmdRunner]
const differences = ({ tabs }: Report) =>
  withVerdict(tabs, 'differs').map(describeDifference).join('\n')

// The table in Microsoft's "Parsing C command-line arguments".
test.each([
  ['"a b c" d e', ['a b c', 'd', 'e']],
  [raw`"ab\"c" "\\" d`, ['ab"c', '\\', 'd']],
  [raw`a\\\b d"e f"g h`, [raw`a\\\b`, 'de fg', 'h']],
  [raw`a\\\"b c d`, [raw`a\"b`, 'c', 'd']],
  [raw`a\\\\"b c" d e`, [raw`a\\b c`, 'd', 'e']],
  ['a"b"" c d', ['ab" c d']],
])('the model of the C runtime splits %s', (line, expected) => {
  expect(splitCommandLine(line)).toEqual(expected)
})

/** Passes arguments and pipes text as Windows PowerShell 5.1 does, unless the tab asks for 7.3. */
const legacyRunner: Runner = {
  ...powershellRunner,
  load(programs, folder) {
    const settings =
      "$PSNativeCommandArgumentPassing = 'Legacy'; $OutputEncoding = [Text.Encoding]::ASCII"
    const legacy = programs.map((code) => (code.startsWith(NOTE) ? code : `${settings}\n${code}`))
    return powershellRunner.load(legacy, folder)
  },
}

/** Before 7.3 a variable must hold no double quote, as the manual says. */
const legacyCases = windowsCases.map((row) => ({ ...row, env: { ID: "7'&%41", ...row.env } }))

describe.skipIf(lacks(curlRunner.runtime))('on the wire', () => {
  for (const [shell, runner, otherShellsCase] of [
    ['PowerShell 7', powershellRunner, 'cmd-form-from-input'],
    ['PowerShell with the settings of 5.1', legacyRunner, 'cmd-form-from-input'],
    ['cmd', cmdRunner, 'powershell-text-file'],
  ] as const) {
    test.skipIf(lacks(runner.runtime, jq))(
      `${shell} sends what is hard on Windows as curl does`,
      async () => {
        const rows = runner === legacyRunner ? legacyCases : windowsCases
        const report = await check(rows, {
          convert,
          runners: [runner],
          styles: ['concise'],
        })
        expect(report.unsent).toEqual([])
        expect(differences(report)).toBe('')
        const declined = withVerdict(report.tabs, 'declined')
        expect(
          declined.map(({ id }) => id),
          declined.map(describeDecline).join('\n'),
        ).toEqual([otherShellsCase])
      },
    )
  }

  test('a tab reads back as the same request', async () => {
    const awkward = fc.sample(awkwardCommand, {
      seed,
      numRuns: Number(process.env.WIRE_RUNS ?? 30),
    })
    const rows = [
      ...windowsCases,
      ...requestCases(),
      ...awkward.map((command, index) => ({ ...command, id: `awkward-${index}` })),
    ]
    const readBack = await check(rows, {
      styles: ['concise'],
      runners: runners.map(({ target }) => ({ ...curlRunner, target })),
      convert(source, options) {
        const tab = convert(source, options)
        if (tab.code === undefined) return tab
        const { code, diagnostics } = convert(tab.code)
        if (code === undefined) throw new Error(`${tab.code}\n${diagnostics[0]?.message}`)
        return { code, diagnostics }
      },
    })
    expect(differences(readBack)).toBe('')
    expect(withVerdict(readBack.tabs, 'same').length).toBeGreaterThan(rows.length * 1.7)
  })
})

describe('the text', () => {
  const create = `# Add a pet\ncurl ${API} -H "X-Key: $API_KEY" --json '{"name":"Rex","age":3}'`

  test('PowerShell pipes JSON, which suits every version', () => {
    expect(convert(create, { target: 'powershell' }).code).toBe(
      [
        '# Add a pet',
        "$body = @'",
        '{\n  "name": "Rex",\n  "age": 3\n}',
        "'@",
        '',
        `$body | curl.exe ${API} \``,
        '  --header "X-Key: $env:API_KEY" `',
        "  --json '@-'",
      ].join('\n'),
    )
  })

  test('cmd keeps JSON on one line', () => {
    expect(convert(create, { target: 'cmd' }).code).toBe(
      [
        'REM Add a pet',
        `curl.exe ${API} ^`,
        '  --header "X-Key: %API_KEY%" ^',
        raw`  --json "{\"name\": \"Rex\", \"age\": 3}"`,
      ].join('\n'),
    )
  })

  test.each([`-H 'If-Match: "7"'`, "-d ''", `--json '{"a":"é"}'`, raw`-d $'\e'`])(
    'PowerShell names the version that %s needs',
    (option) => {
      expect(convert(`curl ${API} ${option}`, { target: 'powershell' }).code).toContain(NOTE)
    },
  )

  test.each(['powershell', 'cmd'])('%s keeps placeholders, and follows curlStyle', (target) => {
    const curlStyle = { flags: 'combined', layout: 'one-line' } as const
    const { code } = convert(`curl --silent --location ${API}/<ID> -u '<USER>:YOUR_KEY'`, {
      target,
      curlStyle,
    })
    expect(code?.replaceAll("'", '"')).toBe(`curl.exe "${API}/<ID>" -sL -u ${'"<USER>:YOUR_KEY"'}`)
  })

  test.each([
    ['powershell', `curl ${API} -H "X-Day: $(date +%F)"`, 'may not exist on Windows'],
    ['powershell', `curl ${API} --data-raw --%`, 'its own syntax'],
    ['powershell', `curl ${API} ${API} > both.txt`, 're-encode'],
    ['powershell', `HTTPS_PROXY=proxy:3128 curl ${API}`, 'one command only'],
    ['cmd', `curl ${API} -T - <<< text`, 'line ends'],
    ['cmd', `curl ${API} -D /dev/stderr`, 'no such device'],
    ['cmd', `curl "${API}/\${A:-1}/\${A:-2}"`, 'more than one default'],
    ['cmd', `curl ${API} -d a=${'x'.repeat(8200)}`, '8191'],
  ])('%s declines case %#', (target, source, reason) => {
    const { code, diagnostics } = convert(source, { target })
    expect(code).toBeUndefined()
    expect(diagnostics.find((it) => it.target === target)?.message).toContain(reason)
  })
})
