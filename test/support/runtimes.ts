import { spawnSync } from 'node:child_process'

/** Something outside npm that tests need. */
export interface Runtime {
  readonly name: string
  readonly installed: () => boolean
}

/** What a command prints, or undefined when it is missing or fails. */
export function probe(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' })
  return status === 0 ? stdout.trim() : undefined
}

export function once<Value>(compute: () => Value): () => Value {
  let cache: { value: Value } | undefined
  return () => {
    cache ??= { value: compute() }
    return cache.value
  }
}

/** A runtime that is installed when the given command succeeds. */
export function defineRuntime(name: string, command: string, ...args: string[]): Runtime {
  return { name, installed: once(() => probe(command, ...args) !== undefined) }
}

const announced = new Set<string>()

/**
 * For `describe.skipIf(lacks(runtime))`. Names what is missing, and throws instead under
 * REQUIRE_RUNTIMES=1, so that CI cannot pass by skipping.
 */
export function lacks(...runtimes: Runtime[]): boolean {
  const missing = runtimes.filter((runtime) => !runtime.installed())
  for (const { name } of missing) {
    if (process.env.REQUIRE_RUNTIMES === '1') {
      throw new Error(`${name} is not installed, and REQUIRE_RUNTIMES=1 forbids skipping.`)
    }
    if (!announced.has(name)) process.stderr.write(`Skipping the tests that need ${name}.\n`)
    announced.add(name)
  }
  return missing.length > 0
}

export const jq = defineRuntime('jq', 'jq', '--version')
