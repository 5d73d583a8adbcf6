import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import { checkAs, contentOf } from '../../page/check.js'
import { readFenceOptions } from '../../page/fence-options.js'
import { withoutMarkers } from '../../page/marker-comments.js'
import { metaOf } from '../../page/meta.js'
import type { PageSettings } from '../../page/settings.js'
import { normalizeBlock, processBlock } from '../../pipeline/block.js'
import { applyEdits, fixWith } from '../../pipeline/fix.js'
import type { Edit } from '../../text/diagnostic.js'
import { moveMarks } from './move-marks.js'
import { replaceCode } from './rewrite.js'

function normalized(source: string, settings: PageSettings): string {
  const { diagnostics } = processBlock(source, { ...settings, targets: [] })
  // What a client cannot send says nothing against the command itself.
  const isClean = diagnostics.every(({ severity, target }) => severity === 'info' || target)
  return (isClean && normalizeBlock(source, settings)?.replace(/\n$/, '')) || source
}

/** The code after its fixes, and after normalizing too. */
function newSource(
  fence: TextBlock,
  pageSettings: PageSettings,
  normalize: boolean,
): [fixed: string, code: string] | undefined {
  const content = contentOf(fence, pageSettings)
  if (!content) return undefined
  const { noCheck, diagnostics, settings } = readFenceOptions(metaOf(fence), pageSettings)
  // A mistyped option may be the very one that was meant to protect this block.
  if (noCheck || diagnostics.length > 0) return undefined
  const fixed = fixWith(fence.value, (code) => checkAs(content, code, settings) ?? [])
  // Normalizing would move a marker away from its line.
  const mayNormalize = normalize && content === 'requests' && withoutMarkers(fixed).text === fixed
  return [fixed, mayNormalize ? normalized(fixed, settings) : fixed]
}

/** The page's text with every fix applied, and how many blocks that changed. */
export function fixPage(
  page: TextPage,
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
