import { parseArgs } from 'node:util'
import type { RequestCase } from '../support/cases.js'
import { lacks } from '../support/runtimes.js'
import { styles } from './converter.js'
import { recordFigures } from './figures.js'
import { missedRejections } from './generated/property.js'
import { check } from './harness.js'
import { isolate } from './isolate.js'
import { converterFor, registeredIds, runnerFor, targetsNamed } from './registered.js'
import { describeReport, withVerdict } from './report.js'
import { sets } from './sets.js'
import { systemCurlRunner } from './system-curl.js'

const usage = `Usage: npx tsx test/wire/run.ts [options] ['curl …']

Runs commands with real curl and as generated programs, and compares the requests.

  --targets a,b   Ids, or paths of modules that export a target. Default: every target.
                  system-curl is the command as typed, sent by the system's older curl
  --set a,b       ${[...sets.keys()].join(', ')}. Default: both samples
  --full          The same as --set cases,corpus
  --record        The same as --full, and writes the targets' figures to figures.json
  --style NAME    concise, production or both (default)
  --id PATTERN    Only commands whose id matches this regular expression
  --code          Also print the command and code of each tab
  --json          Print the whole report as JSON

WIRE_PYTHON names the Python to use. WIRE_SEED and WIRE_RUNS choose the generated commands.
Exits with 1 when a tab differs, or curl rejects a generated command that has no error.`

function stop(message: string): never {
  console.error(`${message}\n\n${usage}`)
  process.exit(2)
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    targets: { type: 'string' },
    set: { type: 'string', default: 'case-sample,corpus-sample' },
    full: { type: 'boolean' },
    record: { type: 'boolean' },
    style: { type: 'string', default: 'both' },
    id: { type: 'string', default: '' },
    code: { type: 'boolean' },
    json: { type: 'boolean' },
    help: { type: 'boolean' },
  },
})
if (values.help) {
  console.log(usage)
  process.exit(0)
}
if (values.record && (values.id || values.style !== 'both' || positionals.length > 0)) {
  stop('--record takes whole sets in both styles.')
}
isolate()

const setNames = values.full || values.record ? ['cases', 'corpus'] : values.set.split(',')
const typed = positionals.map((source, index) => ({ id: `argument-${index + 1}`, source }))
const loadSet = (name: string): RequestCase[] => sets.get(name)?.() ?? stop(`No set "${name}".`)
const all = typed.length > 0 ? typed : setNames.flatMap(loadSet)
const rows = all.filter(({ id }) => new RegExp(values.id).test(id))
if (rows.length === 0) stop('No command matches.')

const chosenStyles = styles.filter((style) => [style, 'both'].includes(values.style))
if (chosenStyles.length === 0) stop(`No style "${values.style}".`)

const names = values.targets?.split(',') ?? registeredIds
const targets = await targetsNamed(names.filter((name) => name !== systemCurlRunner.target))
const wanted = await Promise.all(targets.map(({ id }) => runnerFor(id)))
if (names.includes(systemCurlRunner.target)) wanted.push(systemCurlRunner)
const runners = wanted.filter(({ runtime }) => !lacks(runtime))
if (runners.length === 0) stop('None of these targets can run here.')
const report = await check(rows, { convert: converterFor(targets), runners, styles: chosenStyles })

for (const name of values.record ? setNames : []) {
  const ids = new Set(loadSet(name).map(({ id }) => id))
  recordFigures(
    name,
    report.tabs.filter(({ id }) => ids.has(id)),
  )
}
console.log(values.json ? JSON.stringify(report) : describeReport(report, values.code))
const missed = setNames.includes('generated') ? await missedRejections(report) : []
for (const { id, source, reason } of missed) console.error(`NO ERROR ${id}: ${source}\n  ${reason}`)
if (withVerdict(report.tabs, 'differs').length + missed.length > 0) process.exitCode = 1
