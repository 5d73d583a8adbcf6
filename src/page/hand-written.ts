import type { Diagnostic } from '../text/diagnostic.js'
import { checkCode } from './check.js'
import { sourceOf } from './fence.js'
import { asConfigured, type FenceOptions, mistake, readFenceOptions } from './fence-options.js'
import { type FenceFinding, findingsIn } from './finding.js'
import { type GroupTab, highlightLanguage } from './group.js'
import { metaOf, splitMeta } from './meta.js'
import type { Block } from './model.js'
import type { PageSettings } from './settings.js'

interface HandWritten<B extends Block> {
  readonly fence: B
  readonly options: FenceOptions
}

/** The fences with `tab="…"` at the start of `after`. */
export function readHandWritten<B extends Block>(
  after: Iterable<B>,
  settings: PageSettings,
): HandWritten<B>[] {
  const tabs: HandWritten<B>[] = []
  for (const fence of after) {
    const meta = metaOf(fence)
    if (!splitMeta(meta).some(({ name, value }) => name === 'tab' && value !== undefined)) break
    tabs.push({ fence, options: readFenceOptions(meta, settings) })
  }
  return tabs
}

function repeatedLabel({ fence, options }: HandWritten<Block>): Diagnostic[] {
  const { start = 0, end = 0 } = splitMeta(metaOf(fence)).find(({ name }) => name === 'tab') ?? {}
  const message = `This group already has a hand-written tab "${options.tab}". Choose another label.`
  return asConfigured([mistake({ start, end }, message)], options.settings)
}

export function checkHandWritten<B extends Block>(tabs: readonly HandWritten<B>[]): FenceFinding[] {
  const labels = new Set<string | undefined>()
  return tabs.flatMap((tab) => {
    const { fence, options } = tab
    const label = options.tab?.toLowerCase()
    const repeats = label !== undefined && labels.has(label) ? repeatedLabel(tab) : []
    labels.add(label)
    const inMeta = findingsIn(fence, 'meta', [...options.diagnostics, ...repeats])
    const inSource = options.noCheck ? undefined : checkCode(fence, options.settings)
    return [...inMeta, ...findingsIn(fence, 'source', inSource ?? [])]
  })
}

/** The target whose generated tab this one stands in for. */
export function replacedTarget(
  { options }: HandWritten<Block>,
  { targets }: PageSettings,
): PageSettings['targets'][number] | undefined {
  return targets.find(({ label }) => label.toLowerCase() === options.tab?.toLowerCase())
}

/** The tabs in the order of the targets, then the hand-written ones that replace none. */
export function joinTabs(
  generated: readonly GroupTab[],
  handWritten: readonly HandWritten<Block>[],
  { settings, title }: FenceOptions,
): GroupTab[] {
  const byId = new Map<string, GroupTab | undefined>(
    settings.targets.map(({ id }) => [id, undefined]),
  )
  for (const tab of generated) byId.set(tab.id, tab)
  for (const tab of handWritten) {
    const { fence, options } = tab
    const { id, label } = replacedTarget(tab, settings) ?? {
      id: `tab:${options.tab}`,
      label: options.tab ?? '',
    }
    byId.set(id, {
      id,
      label,
      lang: highlightLanguage(fence),
      code: sourceOf(fence),
      title: options.title ?? title,
      hostMeta: options.hostMeta.join(' '),
    })
  }
  return [...byId.values()].filter((tab) => tab !== undefined)
}
