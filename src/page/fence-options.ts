import { invalidFenceOption } from '../rules/invalid-fence-option.js'
import type { Diagnostic, Span } from '../text/diagnostic.js'
import { nearest } from '../text/suggest.js'
import { findByName } from '../text/target-names.js'
import { isExampleOption } from './example-options.js'
import { type MetaItem, splitMeta } from './meta.js'
import type { PageSettings } from './settings.js'

export interface FenceOptions {
  readonly title: string | undefined
  /** The label under which this fence is a hand-written tab. */
  readonly tab: string | undefined
  readonly noTabs: boolean
  readonly noCheck: boolean
  readonly namesTargets: boolean
  /** The page's settings with `targets=` and `ignore=` applied. */
  readonly settings: PageSettings
  /** What belongs to the host, such as `{1,3}` or `showLineNumbers`. */
  readonly hostMeta: readonly string[]
  /** With offsets into the meta. */
  readonly diagnostics: readonly Diagnostic[]
}

const examples = new Map([
  ['title', 'title="Create a pet"'],
  ['tab', 'tab="SDK"'],
  ['targets', 'targets=curl,python'],
  ['ignore', 'ignore=insecure-tls'],
])
const flags = ['no-tabs', 'no-check']

export function mistake({ start, end }: Span, message: string): Diagnostic {
  return { rule: invalidFenceOption.id, severity: 'error', message, start, end }
}

/** The mistakes with the severity that `rules` gives them. */
export function asConfigured(
  mistakes: readonly Diagnostic[],
  { rules }: PageSettings,
): Diagnostic[] {
  const severity = rules[invalidFenceOption.id] ?? invalidFenceOption.severity
  return severity === 'off' ? [] : mistakes.map((found) => ({ ...found, severity }))
}

/** The option that an item is, or is a typo of. */
function intendedOption(item: MetaItem, index: number, items: MetaItem[]): string | undefined {
  const flag = nearest(item.name, flags, 1)
  if (flag) return flag
  if (item.value !== undefined) {
    return item.name === 'tab' ? 'tab' : nearest(item.name, ['title', 'targets', 'ignore'], 1)
  }
  // Some hosts read bare words as a title, and "List targets" is no mistake.
  const meantAsOption = items.length === 1 || items[index + 1]?.text.startsWith('=')
  return meantAsOption && examples.has(item.name) ? item.name : undefined
}

function checkShape(item: MetaItem, option: string): string | undefined {
  const example = examples.get(option)
  if (item.name !== option) return `Unknown fence option "${item.name}". Did you mean "${option}"?`
  if (!example) {
    return item.value === undefined ? undefined : `${option} takes no value. Write just ${option}.`
  }
  if (item.unclosed) return `The quote after ${option}= is not closed. Write ${example}.`
  return item.value?.trim() ? undefined : `${option} needs a value, as in ${example}.`
}

/** The ids in a comma-separated value. The others go to `diagnostics`. */
function readList(
  item: MetaItem | undefined,
  kind: 'target' | 'rule',
  known: readonly string[],
  diagnostics: Diagnostic[],
  idOf = (name: string): string | undefined => known.find((id) => id === name),
): string[] {
  if (item?.value === undefined) return []
  const names = new Set<string>()
  let offset = item.valueStart
  for (const entry of item.value.split(',')) {
    const name = entry.trim()
    const start = offset + entry.indexOf(name)
    offset += entry.length + 1
    const id = idOf(name)
    if (id !== undefined) {
      names.add(id)
    } else if (name === '') {
      const advice = 'Separate the names with one comma and no space.'
      diagnostics.push(mistake(item, `${item.name}= has an empty entry. ${advice}`))
    } else {
      const message = `Unknown ${kind} "${name}". Did you mean "${nearest(name, known)}"?`
      diagnostics.push(mistake({ start, end: start + name.length }, message))
    }
  }
  return [...names]
}

function applyLists(
  given: ReadonlyMap<string, MetaItem>,
  settings: PageSettings,
  diagnostics: Diagnostic[],
): PageSettings {
  if (!given.has('targets') && !given.has('ignore')) return settings
  const available = settings.availableTargets
  const targetIds = available.map(({ id }) => id)
  const ruleIds = settings.registry.rules.map(({ id }) => id)
  const chosen = readList(
    given.get('targets'),
    'target',
    targetIds,
    diagnostics,
    (name) => findByName(name, available)?.id,
  )
  const ignored = readList(given.get('ignore'), 'rule', ruleIds, diagnostics)
  const targets = chosen.flatMap((id) => available.find((target) => target.id === id) ?? [])
  return {
    ...settings,
    targets: targets.length > 0 ? targets : settings.targets,
    rules: { ...settings.rules, ...Object.fromEntries(ignored.map((id) => [id, 'off' as const])) },
  }
}

export function readFenceOptions(meta: string, settings: PageSettings): FenceOptions {
  const given = new Map<string, MetaItem>()
  const hostMeta: string[] = []
  const diagnostics: Diagnostic[] = []
  const items = splitMeta(meta)
  for (const [index, item] of items.entries()) {
    if (isExampleOption(item, items)) continue
    const option = intendedOption(item, index, items)
    if (!option) {
      hostMeta.push(item.text)
      continue
    }
    const repeated = given.has(option) ? `${option} is given twice. Keep one.` : undefined
    const message = checkShape(item, option) ?? repeated
    if (message) diagnostics.push(mistake(item, message))
    else given.set(option, item)
  }
  const own = applyLists(given, settings, diagnostics)
  return {
    title: given.get('title')?.value,
    tab: given.get('tab')?.value?.trim(),
    noTabs: given.has('no-tabs'),
    noCheck: given.has('no-check'),
    namesTargets: given.has('targets'),
    settings: own,
    hostMeta,
    diagnostics: asConfigured(diagnostics, own),
  }
}
