import { processBlock } from '../pipeline/block.js'
import type { Settings } from '../pipeline/options.js'
import { checkScript } from '../pipeline/script/check.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { type Fence, isCurlFence, isShellFence, languageOf, sourceOf } from './fence.js'
import { withoutMarkers } from './marker-comments.js'

/** Whether a fence that is no curl block is one in which curl commands are looked for. */
export function mayHoldScript(fence: Fence, { languages }: Settings): boolean {
  return (
    languages.includes(languageOf(fence)) && isShellFence(fence) && fence.value.includes('curl')
  )
}

/** What is wrong with a curl block, apart from the tabs that it would lack. */
export function checkRequests(source: string, settings: Settings): Diagnostic[] {
  const { text, restore } = withoutMarkers(source)
  return processBlock(text, { ...settings, targets: [] }).diagnostics.map(restore)
}

/** What is wrong with the curl commands of a fence that gets no tabs. Undefined if it has none. */
export function checkCode(fence: Fence, settings: Settings): Diagnostic[] | undefined {
  if (isCurlFence(fence, settings)) return checkRequests(sourceOf(fence), settings)
  if (!mayHoldScript(fence, settings)) return undefined
  const { text, restore } = withoutMarkers(sourceOf(fence))
  return checkScript(text, settings)?.map(restore)
}
