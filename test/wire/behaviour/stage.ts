import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { convert } from '../../../src/core.js'
import { asPublic } from '../../../src/targets/define.js'
import type { Target } from '../../../src/targets/target.js'
import type { Conversion } from '../converter.js'
import type { Batch, Runner } from '../runners/support/runner.js'
import { removeFolder, temporaryFolder } from '../scratch.js'
import { certificateFiles } from './certificates.js'
import type { Run, Scenario } from './scenario.js'
import { Site } from './site.js'

interface Staged {
  readonly site: Site
  readonly cwd: string
  readonly conversion: Conversion
}

/** The scenarios for one target. Their servers start first, so that all programs build at once. */
export class Stage {
  readonly #root = temporaryFolder()
  readonly #staged = new Map<Scenario, Staged>()
  readonly #programs: Scenario[] = []
  #batch: Batch | undefined

  async open(target: Target, runner: Runner, scenarios: readonly Scenario[]): Promise<void> {
    const codes: string[] = []
    for (const scenario of scenarios) {
      const cwd = mkdtempSync(join(this.#root, 'run-'))
      const site = new Site(scenario, cwd)
      await site.open()
      const options = { ...scenario.options, target: asPublic(target) }
      const conversion = convert(site.fill(scenario.command), options)
      this.#staged.set(scenario, { site, cwd, conversion })
      if (conversion.code === undefined) continue
      codes.push(conversion.code)
      this.#programs.push(scenario)
    }
    const build = join(this.#root, 'build')
    mkdirSync(build)
    this.#batch = await runner.load(codes, build)
  }

  conversion(scenario: Scenario): Conversion {
    return this.#find(scenario).conversion
  }

  async run(scenario: Scenario): Promise<Run> {
    const { site, cwd, conversion } = this.#find(scenario)
    if (!this.#batch || conversion.code === undefined) throw new Error('There is no tab to run.')
    for (const [name, text] of Object.entries({ ...certificateFiles(), ...scenario.files })) {
      writeFileSync(join(cwd, name), text)
    }
    const own = Object.entries(scenario.env ?? {}).map(([name, text]) => [name, site.fill(text)])
    // Nothing else is inherited, so no proxy setting of the machine applies.
    const basics = { PATH: process.env.PATH ?? '', LANG: 'C.UTF-8', HOME: cwd }
    const place = { cwd, env: { ...basics, ...Object.fromEntries(own) }, onOutput: site.onOutput }
    const outcome = await this.#batch.run(this.#programs.indexOf(scenario), place)
    const file = (path: string): Buffer | undefined =>
      existsSync(join(cwd, path)) ? readFileSync(join(cwd, path)) : undefined
    const { requests, proxied, fill } = site
    return { ...outcome, code: conversion.code, requests, proxied, file, fill }
  }

  close(): void {
    this.#batch?.close?.()
    for (const { site } of this.#staged.values()) site.close()
    removeFolder(this.#root)
  }

  #find(scenario: Scenario): Staged {
    const staged = this.#staged.get(scenario)
    if (!staged) throw new Error(`"${scenario.name}" is not on this stage.`)
    return staged
  }
}
