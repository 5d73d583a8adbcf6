// npm run test:sites [-- --quick SITE … --vitest-flag=value …]
// With --quick: one site of each host, and of the further builds only the one that must fail.
import { spawnSync } from 'node:child_process'
import { packTarball } from './pack.js'
import { oneOfEach, sites } from './sites.js'

const known = Object.keys(sites)
const isQuick = process.argv.includes('--quick')
const given = process.argv.slice(2).filter((argument) => argument !== '--quick')
const flags = given.filter((argument) => argument.startsWith('-'))
const named = given.filter((argument) => !flags.includes(argument))
const unnamed = isQuick ? oneOfEach : known
const chosen = named.length > 0 ? named : unnamed
const unknown = chosen.filter((name) => !known.includes(name))
if (unknown.length > 0) {
  console.error(`Unknown site: ${unknown.join(', ')}. The sites are: ${known.join(', ')}.`)
  process.exit(2)
}

const env = {
  ...process.env,
  SITES: chosen.join(','),
  QUICK: isQuick ? '1' : '',
  TARBALL: packTarball(),
}
// Variants of one host share a folder, so only sites of different hosts may run side by side.
const workers = `--maxWorkers=${chosen === oneOfEach ? 2 : 1}`
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/sites/vitest.config.js']
process.exit(
  spawnSync(process.execPath, [...vitest, workers, ...flags], { env, stdio: 'inherit' }).status ??
    1,
)
