import type { Block } from '../curl/block.js'
import type { MissingTab } from '../rules/unsupported-by-target.js'
import { renderTab, type TargetOptions } from '../targets/target.js'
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

function optionsFor({ readings }: Block, settings: Settings): TargetOptions {
  const { apis, baseUrls } = settings
  if (apis.length === 0) return settings
  return {
    ...settings,
    operationOf(request) {
      const reading = readings.find((it) => it.request === request)
      return reading && apis.map((api) => api.operationOf?.(reading, baseUrls)).find(Boolean)
    },
  }
}

/** Asks each configured target for its code. */
export function render(block: Block, settings: Settings): Rendered {
  const options = optionsFor(block, settings)
  const tabs: Tab[] = []
  const missing: MissingTab[] = []
  for (const target of settings.targets) {
    const { id, label, lang } = target
    const rendering = renderTab(target, block, options)
    if ('code' in rendering) tabs.push({ target: id, label, lang, code: rendering.code })
    else for (const obstacle of rendering.obstacles) missing.push({ id, label, ...obstacle })
  }
  return { tabs, missing }
}
