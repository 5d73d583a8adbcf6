import { isCurlRequest, isForWindows } from '../pipeline/block.js'
import type { Settings } from '../pipeline/options.js'
import { withoutMarkers } from './marker-comments.js'

/** A fenced code block. An mdast `code` node is one. */
export interface Fence {
  readonly lang?: string | null | undefined
  readonly meta?: string | null | undefined
  /** The code, without the fence lines and without list or quote prefixes. */
  readonly value: string
}

const NAMES_WINDOWS = /^\s*#.*\b(?:windows|powershell|cmd)\b/im

/** The language in lower case, without what hosts attach to it: `curl{1,3}`, `curl:line-numbers`. */
export function languageOf({ lang }: Fence): string {
  return (lang ?? '').replace(/[{:].*/, '').toLowerCase()
}

/** The text that the converter gets. Offsets of diagnostics and fixes count in this text. */
export function sourceOf({ value }: Fence): string {
  return value.replace(/\r\n?/g, '\n')
}

/** Whether a fence holds a curl request in a configured language. `no-check` is not looked at. */
export function isCurlFence(fence: Fence, { languages }: Settings): boolean {
  const language = languageOf(fence)
  if (!languages.includes(language)) return false
  if (language === 'curl') return true
  const { text } = withoutMarkers(sourceOf(fence))
  // Only a fence that says bash is wrong for holding cmd or PowerShell.
  const mayBeForWindows = !/^(?:ba|z|k)?sh$/.test(language) || NAMES_WINDOWS.test(text)
  return isCurlRequest(text) && !(mayBeForWindows && isForWindows(text))
}

/** Whether a fence's code is bash or close to it, so that curl commands can be found among others. */
export function isShellFence(fence: Fence): boolean {
  return /^(?:(?:ba|z|k)?sh\b|shell|console$|terminal$)/.test(languageOf(fence))
}
