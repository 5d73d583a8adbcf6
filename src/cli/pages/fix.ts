import { checkCode, checkRequests, mayHoldScript } from '../../page/check.js'
import { isCurlFence } from '../../page/fence.js'
import { readFenceOptions } from '../../page/fence-options.js'
import { withoutMarkers } from '../../page/marker-comments.js'
import type { ScannedFence } from '../../page/scan/fence.js'
import type { PageSettings } from '../../page/settings.js'
import { normalizeBlock, processBlock } from '../../pipeline/block.js'
import { applyEdits, fixWith } from '../../pipeline/fix.js'
import type { Edit } from '../../text/diagnostic.js'
import { moveMarks } from './move-marks.js'
import { replaceCode } from './rewrite.js'
import type { Page } from './survey.js'

function normalized(source: string, settings: PageSettings): string {
  const { diagnostics } = processBlock(source, { ...settings, targets: [] })
  // What a client cannot send says nothing against the command itself.
  const isClean = diagnostics.every(({ severity, target }) => severity === 'info' || target)
  return (isClean && normalizeBlock(source, settings)?.replace(/\n$/, '')) || source
}

/** The code after its fixes, and after normalizing too. */
function newSource(
  fence: ScannedFence,
  pageSettings: PageSettings,
  normalize: boolean,
): [fixed: string, code: string] | undefined {
  const isRequest = isCurlFence(fence, pageSettings)
  if (!isRequest && !mayHoldScript(fence, pageSettings)) return undefined
  const { noCheck, diagnostics, settings } = readFenceOptions(fence.meta ?? '', pageSettings)
  // A mistyped option may be the very one that was meant to protect this block.
  if (noCheck || diagnostics.length > 0) return undefined
  const fixed = fixWith(fence.value, (value) =>
    isRequest ? checkRequests(value, settings) : (checkCode({ ...fence, value }, settings) ?? []),
  )
  // Normalizing would move a marker away from its line.
  const mayNormalize = normalize && isRequest && withoutMarkers(fixed).text === fixed
  return [fixed, mayNormalize ? normalized(fixed, settings) : fixed]
}

/** The page's text with every fix applied, and how many blocks that changed. */
export function fixPage(
  page: Page,
  settings: PageSettings,
  { normalize }: { readonly normalize: boolean },
): { text: string; changed: number } {
  const changes = page.fences.flatMap((fence): Edit[][] => {
    const [fixed = fence.value, code = fixed] = newSource(fence, settings, normalize) ?? []
    const edit = code !== fence.value && replaceCode(page, fence, code)
    return edit ? [[...moveMarks(page, fence, fixed, code), edit]] : []
  })
  return { text: applyEdits(page.text, changes.flat()), changed: changes.length }
}
