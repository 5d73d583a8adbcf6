// Which tabs a hand-made group lacks, and how to write them so that they look like its own.
import type { Settings } from '../../pipeline/options.js'
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import { isCurlFence, languageOf } from '../fence.js'
import type { GroupTab } from '../group.js'
import { isCodeGroup, isTab, isTabGroup } from '../model/names.js'
import { type Block, type Container, isContainer } from '../model.js'
import { describeGroup, isWrittenIn } from './describe.js'
import type { HandMadeGroup, HandMadeTab } from './find.js'
import { fenceLabel, languagesIn, RESPONSE_LABEL } from './labels.js'
import { type Piece, printEntries, tagOf, writeTab } from './markup.js'

type Targets = Settings['targets']

/** What to add to one hand-made group. */
export interface Fill {
  readonly group: HandMadeGroup
  /** The curl block that the new tabs are made from. */
  readonly fence: Block
  readonly curlTab: Container | Block
  /** The new tabs follow this one. */
  readonly lastTab: Container | Block
  readonly tabs: readonly GroupTab[]
  /** The tabs in the group's markup. */
  readonly pieces: readonly Piece[]
  /** The container's attribute that lists the labels, and what it gains. */
  readonly list: { readonly name: string; readonly entries: readonly unknown[] } | undefined
}

export interface Filler {
  readonly fence: Block
  lacking(targets: Targets): Targets
  fill(tabs: readonly GroupTab[]): Fill
}

const CLIENT = /\b(?:fetch|axios|httpie|wget|https?)\b/i
const SHELL = /\b(?:curl|shell|bash|sh|zsh|console|terminal|command line|cli|https?|rest|api)\b/i
const SYSTEM = /\b(?:windows|mac|macos|linux|unix|wsl|ubuntu|debian|powershell|pwsh|cmd)\b/i

/** A fence without a label shows its language. */
const namesOf = ({ names, holder }: HandMadeTab): readonly string[] =>
  names.length > 0 || isContainer(holder) ? names : [languageOf(holder)]

const labelOf = (tab: HandMadeTab): string => namesOf(tab)[0] ?? ''

const isNamed = (tab: HandMadeTab, { id, label }: Targets[number]): boolean =>
  namesOf(tab).some((name) =>
    [id, label].some((own) => own.toLowerCase() === name.trim().toLowerCase()),
  )

/** A label such as "SDK" leaves it to the fences. One such as "fetch" claims only that client. */
function languagesOf(tab: HandMadeTab, targets: Targets): string[] {
  const named = languagesIn(labelOf(tab))
  if (named.length > 0 || targets.some((target) => isNamed(tab, target))) return named
  return [...tab.names, ...tab.fences.map(languageOf)].flatMap(languagesIn)
}

/** Whether the tab is labelled as the command line, and not as a system, a plan or a step. */
const isShellTab = (tab: HandMadeTab): boolean =>
  SHELL.test(labelOf(tab)) && !SYSTEM.test(labelOf(tab))

/** Whether the tab stands for another way to send the request. */
function isLanguageTab(tab: HandMadeTab): boolean {
  const label = labelOf(tab)
  if (SYSTEM.test(label) || RESPONSE_LABEL.test(label)) return false
  return CLIENT.test(label) || languagesOf(tab, []).some((names) => !SYSTEM.test(names))
}

/** The targets that would repeat no tab. */
function lackingTargets(tabs: readonly HandMadeTab[], targets: Targets): Targets {
  const offered = new Set(tabs.flatMap((tab) => languagesOf(tab, targets)))
  const isOffered = (target: Targets[number]): boolean =>
    tabs.some((tab) => isNamed(tab, target)) ||
    languagesIn(target.lang).some((language) => offered.has(language)) ||
    // Clients without a language of their own, as in "HTTP request".
    (CLIENT.test(target.id) &&
      tabs.some(({ names }) => names.join(' ').toLowerCase().split(/\W/).includes(target.id)))
  return targets.filter((target) => target.id !== 'curl' && !isOffered(target))
}

/** The tab whose one curl block says what all the tabs do, if they are languages. */
export function curlTabOf(
  { tabs }: HandMadeGroup,
  settings: Settings,
): { tab: HandMadeTab; fence: Block } | undefined {
  const [request, ...more] = tabs
    .filter(isShellTab)
    .flatMap((tab) => tab.fences.map((fence) => ({ tab, fence })))
    .filter(({ fence }) => isCurlFence(fence, settings))
  if (!request || more.length > 0) return undefined
  const others = tabs.filter((tab) => tab !== request.tab)
  const areLanguages =
    others.length > 0 ? others.some(isLanguageTab) : /curl/i.test(namesOf(request.tab).join(' '))
  return areLanguages ? request : undefined
}

/** Whether it is a kind of group that takes more tabs. Of a site's own, only `tabMarkup` can tell. */
export function isKnownGroup({ container, list }: HandMadeGroup, { holder }: HandMadeTab): boolean {
  if (!isContainer(holder)) {
    if (!container) return fenceLabel(holder)?.style === 'tab'
    return isCodeGroup({ ...container, attributes: {} }) || container.name === 'RequestExample'
  }
  if (holder.syntax === 'indented' || holder.name === 'details') return holder.label !== ''
  // The class of a `div` says nothing of where its labels are.
  const areTabs = container && isTabGroup({ ...container, attributes: {} }) && isTab(holder)
  const isClosed = holder.place.closing !== undefined && holder.syntax !== 'comment'
  return Boolean(areTabs) && isClosed && /^(?:items|values)$/.test(list ?? 'items')
}

function listOf(
  { container, list }: HandMadeGroup,
  markup: TabMarkup,
  tabs: readonly GroupTab[],
): Fill['list'] {
  const { attributes } = tagOf(markup.group)
  const name = Object.keys(attributes).find((key) => attributes[key] === '$labels') ?? list
  if (name === undefined) return undefined
  const holdsObjects = name === 'values' || container?.attributes[name]?.includes('{')
  return {
    name,
    entries: tabs.map(({ id, label }) => (holdsObjects ? { label, value: id } : label)),
  }
}

/** A title such as "cURL" or "create.sh" would be wrong on the other tabs. */
function withoutShellTitle(tab: GroupTab): GroupTab {
  const namesShell = /\b(?:curl|shell|bash|terminal)\b|\.sh$/i.test(tab.title ?? '')
  return namesShell ? { ...tab, title: undefined } : tab
}

/** A tab that nothing closes can be followed only where it ends in a block. */
function endOf(tab: Container | Block): Container | Block | undefined {
  const last = isContainer(tab) && !tab.place.closing ? tab.children.at(-1) : tab
  return last?.kind === 'prose' ? undefined : last
}

/** Undefined for a group that cannot be filled. `isKnown` vouches for one that only a format knows. */
export function fillerFor(
  group: HandMadeGroup,
  settings: Settings,
  isKnown = false,
): Filler | undefined {
  const request = curlTabOf(group, settings)
  if (!request) return undefined
  const { tab, fence } = request
  const own = settings.tabMarkup && isWrittenIn(settings.tabMarkup, group) && settings.tabMarkup
  if (!own && !isKnown && !isKnownGroup(group, tab)) return undefined
  const markup = own || describeGroup(group, tab)
  const lastTab = endOf(group.tabs.at(-1)?.holder ?? tab.holder)
  if (!lastTab) return undefined
  return {
    fence,
    lacking: (targets) => lackingTargets(group.tabs, targets),
    fill(tabs) {
      const pieces = tabs.map((added) => writeTab(markup, withoutShellTitle(added)))
      const list = listOf(group, markup, tabs)
      return { group, fence, curlTab: tab.holder, lastTab, tabs, pieces, list }
    },
  }
}

/** The source of the group's list, with the new entries. */
export function extendedList(
  { container }: HandMadeGroup,
  { name, entries }: NonNullable<Fill['list']>,
): string {
  const source = container?.attributes[name] ?? ''
  if (container?.syntax === 'shortcode') return `${source},${printEntries(entries, 'commas')}`
  const added = printEntries(entries, name.includes(':') ? 'vue' : 'jsx')
  const isPlain = /^\s*\[[^[\]]*\]\s*$/.test(source) && !/\/[/*]/.test(source)
  if (!isPlain) return `[...(${source}), ${added}]`
  const end = source.slice(0, source.lastIndexOf(']')).trimEnd().replace(/,$/, '').length
  return `${source.slice(0, end)}, ${added}${source.slice(end)}`
}
