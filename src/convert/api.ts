import type { Target } from '../targets/target.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { readInAnyShell } from './any-shell.js'
import { convertBlock, processBlock, type Tab } from './block.js'
import { type Options, resolveOptions, type Settings } from './options.js'

export interface ConvertOptions extends Options {
  /** An id, or an object from `defineTarget`. Default: `'curl'`. */
  readonly target?: string | Target
}

export interface ConvertResult {
  /** Undefined after an error, or when the target cannot send the request. */
  readonly code: string | undefined
  readonly diagnostics: Diagnostic[]
}

export interface ConvertAllResult {
  /** The configured tabs that can send the request. Empty after an error. */
  readonly tabs: Tab[]
  readonly diagnostics: Diagnostic[]
}

let defaultSettings: Settings | undefined

function settingsFor(options: Options | undefined): Settings {
  if (options !== undefined) return resolveOptions(options)
  defaultSettings ??= resolveOptions()
  return defaultSettings
}

/** One command as the code of one target. */
export function convert(
  source: string,
  { target = 'curl', ...options }: ConvertOptions = {},
): ConvertResult {
  const custom = options.targets?.find((entry) => typeof entry === 'object' && entry.id === target)
  const { tabs, diagnostics } = convertAll(source, { ...options, targets: [custom ?? target] })
  return { code: tabs[0]?.code, diagnostics }
}

/** One command as every configured tab, from one parse. */
export function convertAll(source: string, options?: Options): ConvertAllResult {
  const { tabs, diagnostics } = readInAnyShell(source, settingsFor(options), (bash, settings) =>
    convertBlock(bash, settings, { tabs: true }),
  )
  return { tabs, diagnostics }
}

/** What is wrong with a command, for the configured targets. */
export function lint(source: string, options?: Options): Diagnostic[] {
  return processBlock(source, settingsFor(options), { tabs: false }).diagnostics
}
