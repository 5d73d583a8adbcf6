import type { ProjectOnDisk } from '../../config/project.js'
import { OptionError } from '../../pipeline/options.js'
import { resolveTestOptions, type TestSettings } from '../../run/options.js'
import { readServer } from '../../run/servers.js'
import { type Arguments, type Flags, UsageError } from '../arguments.js'

export const testFlags: Flags = {
  server: {
    value: 'FROM=TO',
    description: 'Send this URL prefix there; a URL alone goes to itself; repeatable',
  },
  value: { value: 'FROM=TO', description: 'Fill in a variable, placeholder or sample; repeatable' },
  'no-start': { description: 'Use a server that is running, and do not start one' },
  jobs: { value: 'N', description: 'Pages at a time (default: 1)' },
  timeout: { value: 'SECONDS', description: 'For one request (default: 10)' },
  'dry-run': { description: 'List what would be sent where, and send nothing' },
  verbose: { description: 'List what became of each example' },
  update: { description: 'Rewrite the shown responses that have changed' },
}

function split(text: string): [string, string | undefined] {
  const equals = text.indexOf('=')
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)]
}

function numberFlag(args: Arguments, flag: string, pattern: RegExp): number | undefined {
  const typed = args.value(flag)
  if (typed === undefined || (pattern.test(typed) && Number(typed) > 0))
    return typed ? Number(typed) : undefined
  throw new UsageError(`--${flag} needs a number above 0, not "${typed}".`)
}

/** The `test` option, with the flags over it. */
export function readTestSettings(
  args: Arguments,
  { options, configFile }: ProjectOnDisk,
): TestSettings {
  const servers = args
    .values('server')
    .map(split)
    .map(([from, to = from]) => [from, to] as const)
  const values = Object.fromEntries(
    args
      .values('value')
      .map(split)
      .map(([from, to]) => {
        if (from && to !== undefined) return [from, to]
        throw new UsageError(`Write --value FROM=TO, as in --value '<PET_ID>=7'.`)
      }),
  )
  if (servers.some(([from, to]) => !from || !to)) {
    throw new UsageError(
      'Write --server FROM=TO, as in --server https://api.example.com=http://127.0.0.1:8080. Put a $VARIABLE in single quotes.',
    )
  }
  for (const [from, to] of servers) readServer(from, to)
  const { test: stored = {} } = options
  try {
    const { jobs, timeout, start } = resolveTestOptions(stored)
    const settings = resolveTestOptions({
      ...stored,
      servers: { ...stored.servers, ...Object.fromEntries(servers) },
      values: { ...stored.values, ...values },
      jobs: numberFlag(args, 'jobs', /^\d+$/) ?? jobs,
      timeout: numberFlag(args, 'timeout', /^\d*\.?\d+$/) ?? timeout,
    })
    const pages = settings.pages.map((entry) => ({
      ...entry,
      values: { ...entry.values, ...values },
    }))
    return { ...settings, pages, start: args.has('no-start') ? undefined : start }
  } catch (error) {
    throw error instanceof OptionError && configFile
      ? new OptionError(`${configFile}: ${error.message}`)
      : error
  }
}
