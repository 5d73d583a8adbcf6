import type { Settings } from '../../pipeline/options.js'
import { type Fence, isCurlFence } from '../fence.js'
import type { GroupTab } from '../group.js'
import { highlighterOptions, joinMeta, metaAttribute } from '../meta.js'
import { type Box, fenceLabel, isBox, type Shape, type Slot, shapeOf } from './box.js'
import { isLanguageTab, isShellTab, lackingTargets } from './languages.js'

type Targets = Settings['targets']

/** A tab to add. Where fences are the tabs, its label is in its meta. */
export interface NewTab extends GroupTab {
  /** For the component or directive that holds it. */
  readonly attributes: Readonly<Record<string, string>>
}

/** What to add to one hand-made group. New tabs follow the last, and look like the curl tab. */
export interface Fill<F extends Fence> extends Omit<Shape<F>, 'slots'> {
  readonly group: Box<F>
  readonly fence: F
  readonly curlTab: Box<F> | F
  readonly lastTab: Box<F> | F
  readonly tabs: readonly NewTab[]
}

export interface Plan<F extends Fence> {
  readonly fence: F
  lacking(targets: Targets): Targets
  fill(tabs: readonly GroupTab[]): Fill<F>
}

function inBox<F extends Fence>(
  tab: GroupTab,
  model: Box<F>,
  { list, triggers }: Shape<F>,
): NewTab {
  const { id, label } = tab
  const has = (name: string): boolean => name in model.attributes
  // With nothing else to show, Docusaurus would show the value.
  const showsValue = has('value') && !has('title') && !list && triggers.length === 0
  const attributes = {
    // Fumadocs finds a tab by its item.
    ...(has('value') && { value: list === 'items' ? label : id }),
    ...((has('label') || showsValue) && { label }),
    ...(has('title') && { title: label }),
  }
  const title = /\b(?:curl|shell|bash|terminal)\b|\.sh$/i.test(tab.title ?? '')
    ? undefined
    : tab.title
  return { ...tab, title, hostMeta: highlighterOptions(tab.hostMeta), attributes }
}

function asFence(tab: GroupTab, model: Fence, group: string): NewTab {
  const style = fenceLabel(model)?.style ?? (group === 'code-group' ? 'brackets' : 'words')
  const { label } = tab
  const named = {
    tab: metaAttribute('tab', label),
    brackets: `[${label}]`,
    words: label,
    title: '',
  }
  const title = { tab: tab.title, brackets: tab.title, words: undefined, title: label }[style]
  const hostMeta = joinMeta(named[style], highlighterOptions(tab.hostMeta))
  return { ...tab, title, hostMeta, attributes: {} }
}

function offersLanguages<F extends Fence>(slots: readonly Slot<F>[], curl: Slot<F>): boolean {
  const others = slots.filter((slot) => slot !== curl)
  return others.length > 0 ? others.some(isLanguageTab) : /curl/i.test(curl.names.join(' '))
}

/** Undefined unless the tabs are languages and one curl block says what they all do. */
export function planFill<F extends Fence>(group: Box<F>, settings: Settings): Plan<F> | undefined {
  const shape = shapeOf(group)
  const { slots, triggers, list } = shape
  const [request, ...more] = slots
    .filter(isShellTab)
    .flatMap((slot) => slot.fences.map((fence) => ({ slot, fence })))
    .filter(({ fence }) => isCurlFence(fence, settings))
  if (!request || more.length > 0 || !offersLanguages(slots, request.slot)) return undefined
  const { fence } = request
  const curlTab = request.slot.holder
  const lastTab = slots.at(-1)?.holder ?? curlTab
  const dress = (tab: GroupTab): NewTab =>
    isBox(curlTab) ? inBox(tab, curlTab, shape) : asFence(tab, curlTab, group.name)
  return {
    fence,
    lacking: (targets) => lackingTargets(slots, targets),
    fill: (tabs) => ({ group, fence, curlTab, lastTab, triggers, list, tabs: tabs.map(dress) }),
  }
}

/** Groups without a container: runs of fences that each have a label, and that `touch`. */
export function runsOf<F extends Fence>(
  fences: readonly F[],
  isTab: (fence: F) => boolean,
  touch: (before: F, fence: F, index: number) => boolean,
): Box<F>[] {
  const runs: F[][] = []
  for (const [index, fence] of fences.entries()) {
    if (!isTab(fence)) continue
    const before = fences[index - 1]
    const run = runs.at(-1)
    if (before && run?.at(-1) === before && touch(before, fence, index)) run.push(fence)
    else runs.push([fence])
  }
  return runs.map((children) => ({ name: 'CodeGroup', attributes: {}, text: '', children }))
}

/** What the group's `items` or `values` gain. */
export function listEntries({ list, tabs }: Fill<Fence>): (string | Record<string, string>)[] {
  return tabs.map(({ id, label }) => (list === 'items' ? label : { label, value: id }))
}

/** The source of that list's expression, with the new entries. */
export function extendList(source: string, fill: Fill<Fence>): string {
  const entries = listEntries(fill)
    .map((entry) => JSON.stringify(entry))
    .join(', ')
  const isPlain = /^\s*\[[^[\]]*\]\s*$/.test(source) && !/\/[/*]/.test(source)
  if (!isPlain) return `[...(${source}), ${entries}]`
  const end = source.slice(0, source.lastIndexOf(']')).trimEnd().replace(/,$/, '').length
  return `${source.slice(0, end)}, ${entries}${source.slice(end)}`
}
