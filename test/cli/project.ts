import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { onTestFinished } from 'vitest'
import { run } from '../../src/cli/run.js'

export const URL_OF_PETS = 'https://api.example.com/pets'

export const block = (code, info = 'curl') => `\`\`\`${info}\n${code}\n\`\`\`\n`

export const cleanPage = block(`curl ${URL_OF_PETS}`)
/** One insecure-tls warning, at 2:6. */
export const warningPage = block(`curl -k ${URL_OF_PETS}`)
/** One unknown-option error, at 2:6. */
export const errorPage = block(`curl --heder 'A: b' ${URL_OF_PETS}`)

export const fixture = (name) =>
  readFileSync(new URL(`../../fixtures/pages/${name}`, import.meta.url), 'utf8')

function collector(isTTY) {
  const chunks = []
  return {
    isTTY,
    write: (chunk) => chunks.push(Buffer.from(chunk)),
    bytes: () => Buffer.concat(chunks),
  }
}

/** A folder with these files, in which the CLI runs in this process. It lasts for one test. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'remark-curl-cli-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  const path = (name) => join(root, name)
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)

  async function cli(
    args,
    { input = undefined, typed = '', cwd = '.', env = {}, terminal = false } = {},
  ) {
    const [stdout, stderr] = [collector(terminal), collector(terminal)]
    const stdin = Object.assign(Readable.from([Buffer.from(input ?? typed)]), {
      isTTY: input === undefined,
    })
    const argv = Array.isArray(args) ? args : args.split(' ').filter(Boolean)
    const code = await run(argv, { cwd: path(cwd), env, stdin, stdout, stderr })
    return { code, bytes: stdout.bytes(), stdout: `${stdout.bytes()}`, stderr: `${stderr.bytes()}` }
  }

  return {
    path,
    cli,
    write,
    read: (name) => readFileSync(path(name), 'utf8'),
    findings: async (args = '', options = {}) =>
      JSON.parse((await cli(`check --format json ${args}`, options)).stdout),
  }
}
