import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installedPath } from '../../support/installed.js'
import { compileTogether, dispatched, runTool } from './support/compiled.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

/** Built from scripts/runtimes/rust/Cargo.toml. */
const built = installedPath('reqwest', 'debug', 'deps')
const crates = ['base64', 'reqwest', 'serde_json', 'tokio', 'urlencoding']

// `main` is private to its module.
const entry =
  'pub fn entry() -> std::process::ExitCode { std::process::Termination::report(main()) }'

const dispatcher = (indexes: readonly number[]): string => `
${indexes.map((index) => `mod program${index};`).join('\n')}
fn main() -> std::process::ExitCode {
    match std::env::args().nth(1).unwrap().as_str() {
        ${indexes.map((index) => `"${index}" => program${index}::entry(),`).join('\n')}
        _ => unreachable!(),
    }
}`

function load(programs: readonly string[], folder: string): Promise<Batch> {
  const modules = programs.map((code) => `${code}\n${entry}\n`)
  writePrograms(modules, folder, 'rs')
  const files = readdirSync(built).filter((file) => file.endsWith('.rlib'))
  const externs = crates.map((name) => {
    const library = files.find((file) => file.startsWith(`lib${name}-`))
    return `--extern=${name}=${built}/${library}`
  })
  const flags = '--edition=2024 --error-format=short -Dwarnings -Cstrip=symbols'.split(' ')
  return compileTogether(
    programs.length,
    (indexes) => {
      writeFileSync(join(folder, 'main.rs'), dispatcher(indexes))
      return runTool(['rustc', ...flags, `-Ldependency=${built}`, ...externs, 'main.rs'], folder)
    },
    () => dispatched([join(folder, 'main')]),
  )
}

export const rustRunner: Runner = {
  target: 'rust',
  runtime: { name: 'Rust with reqwest', installed: () => existsSync(built) },
  defaultHeaders: { accept: /^\*\/\*$/, 'accept-encoding': /^gzip$/ },
  load,
}
