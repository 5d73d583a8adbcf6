import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { delimiter, dirname, join, resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { targets } from '../../src/targets/index.js'
import { workFolder } from './pack.js'
import type { Site } from './sites.js'

const FIXTURES = 'fixtures/sites'
const CACHES = ['.cache', '.astro', '.vite']

export const sharedPage = fs.readFileSync(join(FIXTURES, 'pets.md'), 'utf8')

/** A tab for each target, and one in a language that no highlighter knows. */
export const languagesPage = `---
title: Languages
---

\`\`\`curl targets=${targets.map(({ id }) => id).join(',')}
curl https://api.example.com/v1/pets -H 'Content-Type: application/json' -d '{"name": "Rex"}'
\`\`\`

\`\`\`no-such-language tab="Unknown"
pets add Rex
\`\`\`
`

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await new Promise((done) => server.close(done))
  return port
}

/** A copy of a fixture site, with the packed tarball installed. */
export class Workspace {
  readonly folder: string
  /** The site's config as the fixture has it. */
  config = ''

  constructor(readonly site: Site) {
    this.folder = join(workFolder, site.fixtures.at(-1) ?? '')
  }

  write(path: string, text: string): void {
    fs.mkdirSync(dirname(join(this.folder, path)), { recursive: true })
    fs.writeFileSync(join(this.folder, path), text)
  }

  writeConfigFile(options: object): void {
    this.write('remark-curl.config.json', JSON.stringify(options))
  }

  read(path: string): string {
    return fs.readFileSync(join(this.folder, path), 'utf8')
  }

  besidePage(name: string): string {
    return join(dirname(this.site.page), name)
  }

  builtPage(name: string): string {
    const flat = join(this.site.outDir, `${name}.html`)
    const exists = fs.existsSync(join(this.folder, flat))
    return this.read(exists ? flat : join(this.site.outDir, name, 'index.html'))
  }

  builtFilesWith(pattern: RegExp): string[] {
    const entries = fs.readdirSync(join(this.folder, this.site.outDir), {
      recursive: true,
      withFileTypes: true,
    })
    const files = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name))
    return files.filter((file) => pattern.test(fs.readFileSync(file, 'utf8')))
  }

  remove(path: string): void {
    fs.rmSync(join(this.folder, path), { recursive: true, force: true })
  }

  /** Puts back the files that tests change, and keeps the caches. */
  restore(): void {
    this.write(this.site.configFile, this.config)
    this.write(this.site.page, sharedPage)
    this.write(this.besidePage('languages.md'), languagesPage)
    for (const name of ['remark-curl.config.json', 'remark-curl.baseline.json']) this.remove(name)
  }

  async install(tarball: string): Promise<void> {
    fs.mkdirSync(this.folder, { recursive: true })
    for (const name of fs.readdirSync(this.folder)) if (name !== 'node_modules') this.remove(name)
    for (const name of [...CACHES, 'remark-curl']) this.remove(join('node_modules', name))
    for (const name of this.site.fixtures) {
      fs.cpSync(join(FIXTURES, name), this.folder, { recursive: true })
    }
    const config = this.read(this.site.configFile)
    this.config = this.site.variant?.(config) ?? config
    this.restore()

    const lock = this.read('package-lock.json')
    const stamp = 'node_modules/.installed-lock'
    if (!fs.existsSync(join(this.folder, stamp)) || this.read(stamp) !== lock) await this.npm('ci')
    // Not saved, because the tarball's hash changes with every commit.
    await this.npm(`install --no-save ${JSON.stringify(tarball)}`)
    this.write(stamp, lock)
  }

  build(command = this.site.build): Promise<{ status: number; output: string }> {
    this.remove(this.site.outDir)
    return this.run(command)
  }

  /** Records the findings of today with the installed CLI. */
  async updateBaseline(...paths: string[]): Promise<void> {
    const { status, output } = await this.run(
      `remark-curl check --update-baseline ${paths.join(' ')}`,
    )
    if (status !== 0) throw new Error(`The baseline was not written:\n${output}`)
  }

  async startDev(): Promise<{ origin: string; output(): string; stop(): Promise<void> }> {
    const port = await freePort()
    const { child, output, closed } = this.start(`${this.site.dev} ${port}`)
    const stop = async (): Promise<void> => {
      if (child.pid && child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
      await closed
    }
    return { origin: `http://127.0.0.1:${port}`, output, stop }
  }

  private async npm(command: string): Promise<void> {
    const { status, output } = await this.run(
      `npm ${command} --prefer-offline --no-audit --no-fund`,
    )
    if (status !== 0) throw new Error(`npm ${command} failed:\n${output}`)
  }

  private async run(command: string): Promise<{ status: number; output: string }> {
    const { output, closed } = this.start(command)
    const [status] = await closed
    return { status, output: output() }
  }

  private start(command: string) {
    // Hosts act differently when they see vitest's variables.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(?:VITEST.*|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name),
    )
    // A site that needs a newer Node has it among its packages.
    const bin = command.startsWith('npm ') ? [] : [join(this.folder, 'node_modules/.bin')]
    const env = {
      ...Object.fromEntries(inherited),
      PATH: [...bin, process.env.PATH].join(delimiter),
      NODE_OPTIONS: `--require ${JSON.stringify(resolve('test/sites/offline.cjs'))}`,
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
      NEXT_TELEMETRY_DISABLED: '1',
      NO_UPDATE_NOTIFIER: '1',
    }
    const child = spawn(command, { cwd: this.folder, env, shell: true, detached: true })
    let printed = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        printed += text
      })
    }
    return { child, output: () => stripVTControlCharacters(printed), closed: once(child, 'close') }
  }
}
