import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { buffer, text } from 'node:stream/consumers'
import { endGroup, killed, patience } from '../../wire/runners/support/process.js'
import type { Outcome, Place } from '../../wire/runners/support/runner.js'

export interface Streams {
  readonly input?: string | Buffer | undefined
  /** A file for the output, or `capture` to have it returned. */
  readonly output?: string | undefined
}

/** What a model of a Windows shell runs on: variables without case, and real programs. */
export class Machine {
  readonly outcome = { stdout: '', stderr: '', exitCode: 0 }
  readonly #env: Record<string, string>

  constructor(private readonly place: Place) {
    this.#env = { ...place.env, USERPROFILE: place.env.HOME ?? '' }
  }

  get cwd(): string {
    return this.place.cwd
  }

  /** On Windows, an empty variable is an unset one. */
  get(name: string): string | undefined {
    return this.#env[this.#spelling(name)] || undefined
  }

  set(name: string, value: string): void {
    this.#env[this.#spelling(name)] = value
  }

  async run([program = '', ...typed]: readonly string[], streams: Streams = {}): Promise<string> {
    const args = typed.map((arg) => arg.replace(/^(@?)NUL$/, '$1/dev/null'))
    const child = spawn(program.replace(/\.exe$/, ''), args, {
      cwd: this.cwd,
      env: this.#env,
      detached: true,
    })
    const timer = setTimeout(() => endGroup(child), patience)
    const ending = [buffer(child.stdout), text(child.stderr), once(child, 'close')] as const
    child.stdin.on('error', () => {}).end(streams.input)
    child.stdout.on('data', (chunk) => {
      if (streams.output === undefined) this.outcome.stdout += chunk
      this.place.onOutput?.(this.outcome.stdout)
    })
    const [printed, stderr, [exitCode]] = await Promise.all(ending).finally(() =>
      clearTimeout(timer),
    )
    this.outcome.stderr += stderr
    this.outcome.exitCode = exitCode ?? killed
    if (streams.output && !['capture', 'NUL'].includes(streams.output)) {
      writeFileSync(resolve(this.cwd, streams.output), printed)
    }
    return String(printed)
  }

  #spelling(name: string): string {
    return Object.keys(this.#env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name
  }
}

export type Model = (code: string, machine: Machine) => Promise<void>

/** Syntax that the model does not know is a failure, and never a guess. */
export async function runModel(model: Model, code: string, place: Place): Promise<Outcome> {
  const machine = new Machine(place)
  try {
    await model(code, machine)
    return machine.outcome
  } catch (error) {
    return { ...machine.outcome, stderr: `SyntaxError: ${error}`, exitCode: 1 }
  }
}
