import type { Block } from '../curl/block.js'
import type { MissingTab } from '../rules/unsupported-by-target.js'
import { renderTab } from '../targets/target.js'
import type { Settings } from './options.js'

export interface Tab {
  /** The target's id. */
  readonly target: string
  readonly label: string
  /** The fence language that highlights the code. */
  readonly lang: string
  readonly code: string
}

export interface Rendered {
  readonly tabs: Tab[]
  /** One entry for each obstacle, so a tab may stand here more than once. */
  readonly missing: MissingTab[]
}

/** Asks each configured target for its code. */
export function render(block: Block, settings: Settings): Rendered {
  const tabs: Tab[] = []
  const missing: MissingTab[] = []
  for (const target of settings.targets) {
    const { id, label, lang } = target
    const rendering = renderTab(target, block, settings)
    if ('code' in rendering) tabs.push({ target: id, label, lang, code: rendering.code })
    else for (const obstacle of rendering.obstacles) missing.push({ id, label, ...obstacle })
  }
  return { tabs, missing }
}
