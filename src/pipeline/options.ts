import type { Api, Rule } from '../rules/rule.js'
import { asTarget, type PublicTarget } from '../targets/define.js'
import type { TargetId } from '../targets/index.js'
import type { CurlStyle, Target, TargetOptions } from '../targets/target.js'
import type { Severity } from '../text/diagnostic.js'
import { nearest } from '../text/suggest.js'
import { type CommonName, findByName } from '../text/target-names.js'

import type { TabMarkup } from './tab-markup.js'
import type { TestOptions } from './test-options.js'

export interface SpecFile {
  /** Relative to the config file. */
  readonly path: string
  /** URL prefixes or variables that stand for this spec's servers. */
  readonly baseUrls?: readonly string[]
  /** Globs of pages that are not checked against it, such as a changelog. */
  readonly exclude?: readonly string[]
}

/** A file, or what `remark-curl/openapi` makes of a parsed document. */
export type Spec = string | SpecFile | Api

type ModulePath = `${string}/${string}` | `${string}.${'' | 'c' | 'm'}${'js' | 'ts'}`
/** Labels that are more than an id with capitals. */
type Label =
  | 'C#'
  | 'Node.js'
  | 'Invoke-RestMethod'
  | 'XMLHttpRequest'
  | 'HTTPie'
  | 'PowerShell'
  | 'OkHttp'
  | 'OCaml'
  | 'jQuery'
type Cased<Name extends string> = Name | Capitalize<Name> | Uppercase<Name>
type TargetName = Cased<TargetId | CommonName> | Label | 'JavaScript' | 'TypeScript' | 'cURL'
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

/** Typed by position, so that a misspelt id in a literal list is an error and a `string[]` is not. */
export type TargetList = readonly (string | PublicTarget)[] & {
  readonly [Position in `${'' | 1 | 2 | 3 | 4}${Digit}`]?: TargetName | ModulePath | PublicTarget
}

/** One shape for the core, the plugin, the hosts, the CLI and the config file. */
export interface Options {
  /** Tabs and their order, by id, label or common name. Default: curl, fetch, axios, python, go. */
  readonly targets?: TargetList
  /** Tab labels by target, such as `{ fetch: 'JavaScript' }`. */
  readonly labels?: Readonly<Record<string, string>>
  /** Fence languages to look at, in any letter case. Default: `['curl']`. */
  readonly languages?: readonly string[]
  /** The mildest severity that fails the build. Default: `'warning'`. */
  readonly failOn?: 'warning' | 'error' | 'never'
  /** Severities by rule id. */
  readonly rules?: Readonly<Record<string, Severity | 'off'>>
  /** What the remark plugin emits. Default: `'directive'`. */
  readonly output?: 'directive' | 'siblings'
  /** `'production'` adds a status check, a timeout and error handling. Default: `'concise'`. */
  readonly style?: TargetOptions['style']
  /** `'curl'` follows redirects only with `--location`. Default: `'client'`. */
  readonly redirects?: TargetOptions['redirects']
  /** How the curl tab is written; `'preserve'` shows it as typed. */
  readonly curlStyle?: Partial<CurlStyle> | 'preserve'
  /** Groups with the same id switch together. Default: `'remark-curl'`. */
  readonly groupId?: string
  /** Adds the JSON `Content-Type` that the author forgot. Default: `false`. */
  readonly inferContentType?: boolean
  /** URL prefixes or variables that are this site's API. In shell fences, only these get tabs. */
  readonly baseUrls?: readonly string[]
  /** `'fill'` adds the missing languages to hand-made tab groups. Default: `'check'`, or `'fill'` with `tabMarkup`. */
  readonly existingGroups?: 'check' | 'fill'
  /** The site's own tab component, in which groups are then written and filled. */
  readonly tabMarkup?: TabMarkup | false
  /** Lets readers type their own values: all, or the listed variables, placeholders and base URLs. */
  readonly readerValues?: boolean | readonly string[]
  /** The file of recorded findings, or `false`. Default: remark-curl.baseline.json, if it exists. */
  readonly baseline?: string | false
  /** OpenAPI files to check the examples against. */
  readonly openapi?: Spec | readonly Spec[]
  /** How `remark-curl test` sends the examples to your own server. Nothing else reads it. */
  readonly test?: TestOptions
}

/** Options that are checked and complete. */
export interface Settings
  extends Required<
      Omit<Options, 'targets' | 'labels' | 'curlStyle' | 'baseline' | 'openapi' | 'test'>
    >,
    TargetOptions {
  /** Each with its final label. */
  readonly targets: readonly Target[]
  readonly apis: readonly Api[]
  /** Where the rules come from, and the targets that a fence may ask for. */
  readonly registry: Registry
}

/** The rules and targets that an entry point holds. */
export interface Registry {
  readonly rules: readonly Rule[]
  readonly targets: readonly Target[]
  /** The ids of the tabs to show when the options name none. */
  readonly defaults: readonly string[]
}

/** Wrong options are the caller's mistake, so they throw; a wrong source never does. */
export class OptionError extends Error {
  override readonly name = 'OptionError'
}

export const choices = {
  failOn: ['warning', 'error', 'never'],
  output: ['directive', 'siblings'],
  style: ['concise', 'production'],
  redirects: ['client', 'curl'],
  existingGroups: ['check', 'fill'],
  severity: ['off', 'info', 'warning', 'error'],
  flags: ['long', 'short', 'combined'],
  layout: ['auto', 'one-line', 'multi-line'],
} as const

const defaults: Required<Options> = {
  targets: [],
  labels: {},
  languages: ['curl'],
  failOn: 'warning',
  rules: {},
  output: 'directive',
  style: 'concise',
  redirects: 'client',
  curlStyle: {},
  groupId: 'remark-curl',
  inferContentType: false,
  baseUrls: [],
  existingGroups: 'check',
  tabMarkup: false,
  readerValues: false,
  baseline: false,
  openapi: [],
  test: {},
}

const BASE_URLS =
  'a list of URL prefixes or variables, such as ["https://api.example.com", "$BASE_URL"]'

const optionNames = Object.keys(defaults)

function unknown(kind: string, typed: unknown, names: readonly string[]): OptionError {
  const suggestion = nearest(String(typed), names)
  return new OptionError(`Unknown ${kind} ${JSON.stringify(typed)}. Did you mean "${suggestion}"?`)
}

function oneOf<Name extends string>(kind: string, typed: unknown, names: readonly Name[]): Name {
  const name = names.find((candidate) => candidate === typed)
  if (name === undefined) throw unknown(kind, typed, names)
  return name
}

function expect(valid: boolean, option: string, shape: string): void {
  if (!valid) throw new OptionError(`"${option}" must be ${shape}.`)
}

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== ''

const listsTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText)

export const isApi = (spec: Spec): spec is Api =>
  isObject(spec) && typeof (spec as Api).check === 'function'

/** The `openapi` option as a list, in which a bare path has become an object. */
export function listSpecs(option: Options['openapi'] = []): (SpecFile | Api)[] {
  return [option].flat().map((entry) => {
    const spec = typeof entry === 'string' ? { path: entry } : entry
    if (isApi(spec)) return spec
    const shape = 'a path, or a list of paths or of { "path", "baseUrls", "exclude" }'
    expect(isObject(spec), 'openapi', shape)
    for (const key of Object.keys(spec))
      oneOf('openapi option', key, ['path', 'baseUrls', 'exclude'])
    expect(isText(spec.path), 'openapi', shape)
    expect(listsTexts(spec.baseUrls ?? []), 'openapi.baseUrls', BASE_URLS)
    expect(listsTexts(spec.exclude ?? []), 'openapi.exclude', 'a list of globs')
    return spec
  })
}

function resolveApis(option: Options['openapi']): Api[] {
  return listSpecs(option).map((spec) => {
    if (isApi(spec)) return spec
    throw new OptionError(
      `"openapi" names ${spec.path}, but no file can be read here. Parse it, and pass it through remark-curl/openapi.`,
    )
  })
}

function findTarget(entry: string | PublicTarget, targets: readonly Target[]): Target {
  if (typeof entry !== 'string') {
    const valid = isObject(entry) && typeof entry.generate === 'function'
    expect(valid, 'targets', 'a list of target ids or of objects from defineTarget')
    return asTarget(entry)
  }
  const target = findByName(entry, targets)
  if (target) return target
  const ids = targets.map(({ id }) => id)
  if (ids.length === 0) throw new OptionError(`The target "${entry}" was not loaded.`)
  throw unknown('target', entry, ids)
}

export function labelled(
  target: Target,
  labels: Options['labels'] = {},
  known: readonly Target[],
): Target {
  const name = Object.keys(labels).findLast((name) => findByName(name, known)?.id === target.id)
  const label = name && labels[name]
  return label ? { ...target, label } : target
}

function resolveTargets(
  { targets: entries, labels }: Required<Options>,
  registry: Registry,
): Target[] {
  const isList = entries === registry.defaults || (Array.isArray(entries) && entries.length > 0)
  expect(isList, 'targets', 'a list of at least one target')
  expect(isObject(labels), 'labels', 'an object such as { "fetch": "JavaScript" }')
  const custom = entries.filter((entry) => typeof entry !== 'string')
  const known = [...custom.map((entry) => findTarget(entry, registry.targets)), ...registry.targets]
  for (const [name, label] of Object.entries(labels)) {
    findTarget(name, known)
    expect(isText(label), `labels.${name}`, 'a non-empty string')
  }
  const shown = entries.map((entry) => labelled(findTarget(entry, registry.targets), labels, known))
  for (const key of ['id', 'label'] as const) {
    const distinct = new Set(shown.map((target) => target[key]))
    expect(distinct.size === shown.length, 'targets', `a list in which no ${key} stands twice`)
  }
  return shown
}

function resolveRules(severities: Settings['rules'], { rules }: Registry): Settings['rules'] {
  expect(isObject(severities), 'rules', 'an object such as { "insecure-tls": "off" }')
  for (const [id, severity] of Object.entries(severities)) {
    oneOf(
      'rule',
      id,
      rules.map((rule) => rule.id),
    )
    oneOf(`severity for ${id}:`, severity, choices.severity)
  }
  return severities
}

function resolveReaderValues(values: Settings['readerValues']): Settings['readerValues'] {
  const shape = 'true, false or a list such as ["$API_KEY", "<PET_ID>", "https://api.example.com"]'
  expect(typeof values === 'boolean' || listsTexts(values), 'readerValues', shape)
  return values
}

function resolveCurlStyle(style: Required<Options>['curlStyle']): Settings['curlStyle'] {
  if (style === 'preserve') return style
  expect(isObject(style), 'curlStyle', '"preserve" or an object with "flags" and "layout"')
  for (const key of Object.keys(style)) oneOf('curlStyle option', key, ['flags', 'layout'])
  return {
    flags: oneOf('curlStyle.flags value', style.flags ?? 'long', choices.flags),
    layout: oneOf('curlStyle.layout value', style.layout ?? 'auto', choices.layout),
  }
}

/** Checks options that may come from JSON or untyped code, and fills in the defaults. */
export function settingsOf(registry: Registry, options: Options = {}): Settings {
  expect(isObject(options), 'options', 'an object')
  const given = { ...defaults, targets: registry.defaults }
  if (options.tabMarkup) given.existingGroups = 'fill'
  for (const [name, value] of Object.entries(options)) {
    oneOf('option', name, optionNames)
    if (value !== undefined) Object.assign(given, { [name]: value })
  }
  const { languages, groupId, inferContentType, baseUrls, baseline } = given
  const listsLanguages = listsTexts(languages) && languages.length > 0
  expect(listsLanguages, 'languages', 'a list of fence languages, such as ["curl", "bash"]')
  expect(isText(groupId), 'groupId', 'a non-empty string')
  expect(typeof inferContentType === 'boolean', 'inferContentType', 'true or false')
  expect(listsTexts(baseUrls), 'baseUrls', BASE_URLS)
  expect(baseline === false || isText(baseline), 'baseline', 'the path of a file, or false')
  return {
    targets: resolveTargets(given, registry),
    languages: languages.map((language) => language.toLowerCase()),
    failOn: oneOf('failOn value', given.failOn, choices.failOn),
    rules: resolveRules(given.rules, registry),
    output: oneOf('output value', given.output, choices.output),
    style: oneOf('style value', given.style, choices.style),
    redirects: oneOf('redirects value', given.redirects, choices.redirects),
    curlStyle: resolveCurlStyle(given.curlStyle),
    groupId,
    inferContentType,
    baseUrls,
    existingGroups: oneOf('existingGroups value', given.existingGroups, choices.existingGroups),
    tabMarkup: given.tabMarkup,
    readerValues: resolveReaderValues(given.readerValues),
    apis: resolveApis(given.openapi),
    registry,
  }
}
