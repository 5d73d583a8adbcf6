import { normalizeBlock, processBlock } from '../../convert/block.js'
import { applyEdits, fixWith } from '../../convert/fix.js'
import { checkCode, checkRequests, mayHoldScript } from '../../page/check.js'
import { isCurlFence } from '../../page/fence.js'
import { readFenceOptions } from '../../page/fence-options.js'
import { withoutMarkers } from '../../page/marker-comments.js'
import type { ScannedFence } from '../../page/scan/fence.js'
import type { PageSettings } from '../../page/settings.js'
import type { Edit } from '../../text/diagnostic.js'
import { replaceCode } from './rewrite.js'
import type { Page } from './survey.js'

function normalized(source: string, settings: PageSettings): string {
  const { diagnostics } = processBlock(source, settings, { tabs: false })
  // What a client cannot send says nothing against the command itself.
  const isClean = diagnostics.every(({ severity, target }) => severity === 'info' || target)
  return (isClean && normalizeBlock(source, settings)?.replace(/\n$/, '')) || source
}

function newSource(fence: ScannedFence, pageSettings: PageSettings, normalize: boolean): string {
  const isRequest = isCurlFence(fence, pageSettings)
  if (!isRequest && !mayHoldScript(fence, pageSettings)) return fence.value
  const { noCheck, diagnostics, settings } = readFenceOptions(fence.meta ?? '', pageSettings)
  // A mistyped option may be the very one that was meant to protect this block.
  if (noCheck || diagnostics.length > 0) return fence.value
  if (!isRequest)
    return fixWith(fence.value, (value) => checkCode({ ...fence, value }, settings) ?? [])
  const fixed = fixWith(fence.value, (value) => checkRequests(value, settings))
  // Normalizing would move a marker away from its line.
  return normalize && withoutMarkers(fixed).text === fixed ? normalized(fixed, settings) : fixed
}

/** The page's text with every fix applied, and how many blocks that changed. */
export function fixPage(
  page: Page,
  settings: PageSettings,
  { normalize }: { readonly normalize: boolean },
): { text: string; changed: number } {
  const edits = page.fences.flatMap((fence): Edit | [] => {
    const source = newSource(fence, settings, normalize)
    return (source !== fence.value && replaceCode(page, fence, source)) || []
  })
  return { text: applyEdits(page.text, edits), changed: edits.length }
}
