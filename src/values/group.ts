import type { Block } from '../curl/block.js'
import { chainOf } from '../curl/chain.js'
import { isSecretName } from '../text/secret-names.js'
import { tabTemplate } from './holes.js'
import { BOUND_TO_SCHEME, syntaxes } from './syntaxes.js'
import { type GroupTemplate, isBaseUrl } from './template.js'
import { findUses, type Use } from './uses.js'

interface Wanted {
  readonly readerValues: boolean | readonly string[]
  readonly baseUrls: readonly string[]
}

interface GeneratedTab {
  readonly id: string
  readonly code: string
}

/** The page holds each tab's code a second time, which is too much for a longer block. */
const LONGEST_SOURCE = 20_000
/** curl's own variables are expanded by rules of their own, and a fixed length would become wrong. */
const UNFIT = /--variable\b|content-length:/i

function usesIn(block: Block, { readerValues, baseUrls }: Wanted): Use[] {
  const { source } = block.script.layout
  if (!readerValues || source.length > LONGEST_SOURCE || UNFIT.test(source)) return []
  const all = readerValues === true
  return findUses((chainOf(block) ?? block).requests, {
    all,
    listed: all ? baseUrls : readerValues,
  })
}

/** Where a reader's values go in the tabs of a block. Undefined when there is nothing to offer. */
export function groupTemplate(
  block: Block,
  generated: readonly GeneratedTab[],
  wanted: Wanted,
): GroupTemplate | undefined {
  const uses = usesIn(block, wanted)
  if (uses.length === 0) return undefined
  const tabs = generated.flatMap(({ id, code }) => {
    const syntax = Object.hasOwn(syntaxes, id) ? syntaxes[id] : undefined
    const own = BOUND_TO_SCHEME.includes(id) ? uses.filter(({ name }) => !isBaseUrl(name)) : uses
    const tab = syntax && tabTemplate(code, own, syntax)
    return tab?.holes.length ? [tab] : []
  })
  const filled = new Set(tabs.flatMap(({ holes }) => holes.map(({ name }) => name)))
  const names = new Set(uses.map(({ name }) => name).filter((name) => filled.has(name)))
  const fields = [...names].map((name) => ({
    name,
    isSecret:
      !isBaseUrl(name) &&
      (isSecretName(name, 'header') || uses.some((use) => use.name === name && use.isSecret)),
  }))
  return fields.length > 0 ? { fields, tabs } : undefined
}
