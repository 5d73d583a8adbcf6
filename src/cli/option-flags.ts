import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ConfigOption } from '../config/load.js'
import { loadProject, type ProjectOnDisk } from '../config/project.js'
import { MODULE_PATH } from '../config/target-modules.js'
import { choices, type Options } from '../pipeline/options.js'
import { type Arguments, type Flags, UsageError, unknownName } from './arguments.js'
import type { Io } from './io.js'

export const configFlags: Flags = {
  config: {
    value: 'FILE',
    description: 'Read this instead of the nearest remark-curl.config.json',
  },
  'no-config': { description: 'Read no config file' },
}

/** For every command that reads curl commands. */
export const optionFlags: Flags = {
  targets: {
    value: 'a,b',
    description: 'The tabs, in order: ids (see "remark-curl targets") or modules',
  },
  'fail-on': { value: 'LEVEL', description: 'Exit 1 on: warning (default), error or never' },
  rule: { value: 'ID=LEVEL', description: 'Set a rule to off, info, warning or error; repeatable' },
  style: { value: 'STYLE', description: 'concise (default) or production' },
  redirects: { value: 'MODE', description: 'Follow them like: client (default) or curl' },
  'curl-style': {
    value: 'a,b',
    description: 'preserve, or long|short|combined and auto|one-line|multi-line',
  },
  'infer-content-type': { description: 'Add a forgotten JSON Content-Type' },
  ...configFlags,
}

/** For the commands that read pages. */
export const pageFlags: Flags = {
  languages: { value: 'a,b', description: 'Fence languages to look at (default: curl)' },
  'base-urls': { value: 'a,b', description: 'In shell fences, only these URL prefixes get tabs' },
  'existing-groups': {
    value: 'MODE',
    description: 'Hand-made tab groups: check (default) or fill',
  },
  openapi: { value: 'FILE', description: 'Check the examples against this spec; repeatable' },
  baseline: { value: 'FILE', description: 'Read this instead of remark-curl.baseline.json' },
  'no-baseline': { description: 'Report recorded findings too' },
  'stdin-filename': { value: 'FILE', description: 'The name of the page on standard input' },
}

function readPairs(flag: string, example: string, items: readonly string[] | undefined): unknown {
  if (!items?.length) return undefined
  const pairs = items.map((item) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(item) ?? []
    if (key === undefined) throw new UsageError(`Write --${flag} ${example}, not "${item}".`)
    return [key, value]
  })
  return Object.fromEntries(pairs)
}

function readCurlStyle(words: readonly string[] | undefined): unknown {
  if (words === undefined) return undefined
  if (words.includes('preserve')) {
    if (words.length > 1) throw new UsageError('--curl-style preserve takes no other style.')
    return 'preserve'
  }
  const settings = words.map((word) => {
    const key = (['flags', 'layout'] as const).find((key) =>
      choices[key].some((name) => name === word),
    )
    if (key) return [key, word]
    throw unknownName('curl style', word, ['preserve', ...choices.flags, ...choices.layout])
  })
  return Object.fromEntries(settings)
}

/** The file of a pair of flags such as `--config FILE` and `--no-config`. */
function readFileFlag(args: Arguments, flag: string, cwd: string): string | false | undefined {
  const file = args.value(flag)
  if (!args.has(`no-${flag}`)) return file && resolve(cwd, file)
  if (file !== undefined) throw new UsageError(`Give either --${flag} or --no-${flag}.`)
  return false
}

/** A module that is no file here is left for the loader, since it may be a package. */
function locateTarget(name: string, cwd: string): string {
  const isFile = MODULE_PATH.test(name) && (name.startsWith('.') || existsSync(resolve(cwd, name)))
  return isFile ? resolve(cwd, name) : name
}

/** The options that the flags set. Paths become absolute, or they would count from the config file. */
export function flagOptions(args: Arguments, { cwd }: Io): Options & ConfigOption {
  const specs = args.values('openapi').map((file) => resolve(cwd, file))
  const unchecked: Partial<Record<keyof Options | 'config', unknown>> = {
    targets: (args.list('target') ?? args.list('targets'))?.map((name) => locateTarget(name, cwd)),
    labels: readPairs('label', 'fetch=JavaScript', args.values('label')),
    languages: args.list('languages'),
    failOn: args.value('fail-on'),
    rules: readPairs('rule', 'insecure-tls=off', args.list('rule')),
    style: args.value('style'),
    redirects: args.value('redirects'),
    curlStyle: readCurlStyle(args.list('curl-style')),
    groupId: args.value('group-id'),
    inferContentType: args.has('infer-content-type') || undefined,
    baseUrls: args.list('base-urls'),
    existingGroups: args.value('existing-groups'),
    openapi: specs.length > 0 ? specs : undefined,
    baseline: readFileFlag(args, 'baseline', cwd),
    config: readFileFlag(args, 'config', cwd),
  }
  // Loading checks every value.
  return unchecked as Options & ConfigOption
}

/** For the commands that read pages: the config file and all that it names, under the flags. */
export function readProject(args: Arguments, io: Io): ProjectOnDisk {
  return loadProject(flagOptions(args, io), io.cwd)
}

/** For the commands that read one curl command, which no baseline or spec concerns. */
export function readOptions(args: Arguments, io: Io): Options {
  return loadProject({ ...flagOptions(args, io), baseline: false, openapi: [] }, io.cwd).options
}
