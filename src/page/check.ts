import { processBlock } from '../convert/block.js'
import type { Settings } from '../convert/options.js'
import { checkScript } from '../convert/script/check.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { type Fence, isCurlFence, isShellFence, languageOf, sourceOf } from './fence.js'

/** Whether a fence that is no curl block is one in which curl commands are looked for. */
export function mayHoldScript(fence: Fence, { languages }: Settings): boolean {
  return (
    languages.includes(languageOf(fence)) && isShellFence(fence) && fence.value.includes('curl')
  )
}

/** What is wrong with the curl commands of a fence that gets no tabs. Undefined if it has none. */
export function checkCode(fence: Fence, settings: Settings): Diagnostic[] | undefined {
  const source = sourceOf(fence)
  if (isCurlFence(fence, settings)) {
    return processBlock(source, { ...settings, targets: [] }, { tabs: false }).diagnostics
  }
  return mayHoldScript(fence, settings) ? checkScript(source, settings) : undefined
}
