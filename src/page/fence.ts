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

export const WINDOWS_LANGUAGE =
  /^(?:powershell|pwsh|ps1?|posh|cmd|bat|batch|batchfile|dos|winbatch)$/
const NAMES_WINDOWS = /^\s*#.*\b(?:windows|powershell|cmd)\b/im

const CLASS = /^\{\s*\.([\w+#-]+)/
const STARTS_WITH_CURL = /^\s*(?:#.*\n\s*){0,20}(?:[$%>] +)?curl(?:\.exe)? (?!\d+\.\d+\.\d+\S* \()/

const infoOf = ({ lang, meta }: Fence): string => `${lang ?? ''} ${meta ?? ''}`

/** As MkDocs and Pandoc take it: `{ .curl title="Create" }`. */
export const hasAttributeList = (fence: Fence): boolean => CLASS.test(infoOf(fence))

/**
 * The language in lower case, without what hosts attach to it: `curl{1,3}`, `curl:line-numbers`.
 * It is `none` for a fence without one.
 */
export function languageOf(fence: Fence): string {
  const name = CLASS.exec(infoOf(fence))?.[1] ?? fence.lang?.replace(/[{:].*|^[\w-]+=.*/, '')
  return name?.toLowerCase() || 'none'
}

/** The text that the converter gets. Offsets of diagnostics and fixes count in this text. */
export function sourceOf({ value }: Fence): string {
  return value.replace(/\r\n?/g, '\n')
}

/** Only a fence that says bash is wrong for holding cmd or PowerShell. */
export function holdsWindowsCode(fence: Fence): boolean {
  const { text } = withoutMarkers(sourceOf(fence))
  const mayBeForWindows = !/^(?:ba|z|k)?sh$/.test(languageOf(fence)) || NAMES_WINDOWS.test(text)
  return mayBeForWindows && isForWindows(text)
}

/** Whether a fence holds a curl request in a configured language. `no-check` is not looked at. */
export function isCurlFence(fence: Fence, { languages }: Settings): boolean {
  const language = languageOf(fence)
  if (!languages.includes(language)) return false
  if (language === 'curl') return true
  const { text } = withoutMarkers(sourceOf(fence))
  return isCurlRequest(text) && !holdsWindowsCode(fence)
}

export const startsWithCurl = ({ value }: Fence): boolean => STARTS_WITH_CURL.test(value)

/** Whether a fence's code is bash or close to it, so that curl commands can be found among others. */
export function isShellFence(fence: Fence): boolean {
  const language = languageOf(fence)
  if (/^(?:(?:ba|z|k)?sh\b|shell|console$|terminal$)/.test(language)) return true
  return !WINDOWS_LANGUAGE.test(language) && startsWithCurl(fence)
}
