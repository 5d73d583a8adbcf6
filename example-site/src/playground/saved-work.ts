import type { Catalog } from './catalog.js'
import type { Switches } from './conversion.js'
import { FIRST_COMMAND } from './presets.js'

/** What outlasts a reload. */
export interface Work extends Switches {
  readonly text: string
  /** The id of the selected target. */
  readonly tab: string
}

// A command may hold a secret, so it goes to sessionStorage, which ends with the browser tab.
const KEY = 'remark-curl:playground'
const VERSION = 1

function readStored(): Record<string, unknown> {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY) ?? '{}')
    return stored.version === VERSION ? stored : {}
  } catch {
    return {}
  }
}

/** A part that is missing or no longer on offer gets its default. */
export function loadWork({ targets }: Catalog): Work {
  const { text, tab, style, flags, shell } = readStored()
  return {
    text: typeof text === 'string' ? text : FIRST_COMMAND,
    tab: targets.find(({ id }) => id === tab)?.id ?? 'fetch',
    style: style === 'production' ? style : 'concise',
    flags: flags === 'short' || flags === 'combined' ? flags : 'long',
    shell: targets.find(({ id, isShell }) => isShell && id === shell)?.id ?? 'curl',
  }
}

/** False when the storage is blocked or full. */
export function saveWork(work: Work): boolean {
  try {
    // Otherwise a failed write would leave an older command to come back.
    sessionStorage.removeItem(KEY)
    sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...work }))
    return true
  } catch {
    return false
  }
}
