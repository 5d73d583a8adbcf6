// Usage: npm run bench [-- convert startup …]
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { isolate } from '../test/wire/isolate.js'
import { hasCorpus } from './converters.js'
import type { Row } from './measure.js'
import { check } from './measures/check.js'
import { convert } from './measures/convert.js'
import { openapi } from './measures/openapi.js'
import { plugin } from './measures/plugin.js'
import { runExamples } from './measures/run.js'
import { size } from './measures/size.js'
import { startup } from './measures/startup.js'
import { style } from './measures/style.js'
import { wire } from './measures/wire.js'

const measures: Record<string, () => Row[] | Promise<Row[]>> = {
  convert,
  startup,
  check,
  test: runExamples,
  plugin,
  openapi,
  size,
  style,
  wire,
}

const [first, ...rest] = process.argv.slice(2)

if (first === '--only') {
  if (rest[0] === 'wire') isolate()
  for (const row of await measures[rest[0]]()) console.log(`| ${row.join(' | ')} |`)
} else {
  const names = first ? [first, ...rest] : Object.keys(measures)
  const unknown = names.find((name) => !Object.hasOwn(measures, name))
  if (unknown)
    throw new Error(
      `There is no measure "${unknown}". Choose from: ${Object.keys(measures).join(', ')}.`,
    )
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, on the ${hasCorpus ? 'corpus' : 'fixtures'}\n`,
  )
  console.log('| Measure | remark-curl | curlconverter 4.12 |\n|---|---|---|')
  // A process for each, so that one measure does not warm or burden the next.
  for (const name of names) {
    const { status } = spawnSync(
      process.execPath,
      [...process.execArgv, process.argv[1], '--only', name],
      { stdio: 'inherit' },
    )
    if (status !== 0) process.exitCode = 1
  }
}
