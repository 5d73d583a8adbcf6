import type { Rule } from '../rules/rule.js'
import { asTarget, type PublicTarget as Target } from '../targets/define.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { processAnyShell } from './any-shell.js'
import { processBlock } from './block.js'
import { OptionError, type Options, type Registry, type Settings, settingsOf } from './options.js'
import type { Tab } from './render.js'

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

/** Also takes ids that are known only at run time, as in `targets: [picked]`. */
type WithIds<Given, Id extends string> =
  | Given
  | (Omit<Given, 'targets'> & {
      readonly targets: readonly (Id | Target)[] & (string extends Id ? unknown : never)
    })

export interface Converter {
  /** One command as the code of one target. */
  convert<Id extends string>(source: string, options?: WithIds<ConvertOptions, Id>): ConvertResult
  /** One command as every configured tab, from one parse. */
  convertAll<Id extends string>(source: string, options?: WithIds<Options, Id>): ConvertAllResult
  /** What is wrong with a command, for the configured targets. */
  lint<Id extends string>(source: string, options?: WithIds<Options, Id>): Diagnostic[]
}

export function converterFor(registry: Registry): Converter {
  let defaultSettings: Settings | undefined
  function settingsFor(options: Options | undefined): Settings {
    if (options !== undefined) return settingsOf(registry, options)
    defaultSettings ??= settingsOf(registry)
    return defaultSettings
  }

  function convertAll(source: string, options?: Options): ConvertAllResult {
    const { tabs, diagnostics } = processAnyShell(source, settingsFor(options))
    return { tabs, diagnostics }
  }

  return {
    convert(source, { target = registry.defaults[0] ?? 'curl', ...options } = {}) {
      const custom = options.targets?.find((it) => typeof it === 'object' && it.id === target)
      const targets = Array.of(custom ?? target)
      const { tabs, diagnostics } = convertAll(source, { ...options, targets })
      return { code: tabs[0]?.code, diagnostics }
    },
    convertAll,
    lint: (source, options) => processBlock(source, settingsFor(options)).diagnostics,
  }
}

/** For targets that a user hands in, which are also the default tabs. */
export function converterWith(rules: readonly Rule[], targets: readonly Target[]): Converter {
  if (!Array.isArray(targets) || !targets.every((it) => typeof it?.generate === 'function')) {
    throw new OptionError('createConverter takes a list of targets from remark-curl/targets/….')
  }
  return converterFor({
    rules,
    targets: targets.map(asTarget),
    defaults: targets.map(({ id }) => id),
  })
}
