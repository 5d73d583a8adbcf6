import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import { type BlockContent, checkAs, contentOf } from '../../page/check.js'
import type { Fence } from '../../page/fence.js'
import { readFenceOptions } from '../../page/fence-options.js'
import { withoutMarkers } from '../../page/marker-comments.js'
import { metaOf } from '../../page/meta.js'
import type { PageSettings } from '../../page/settings.js'
import { variablesOn } from '../../page/variables.js'
import { normalizeBlock, processBlock } from '../../pipeline/block.js'
import { applyEdits, fixWith } from '../../pipeline/fix.js'
import type { CheckText, FixOptions } from '../../pipeline/fix-rounds.js'
import type { Edit } from '../../text/diagnostic.js'
import { moveMarks } from './move-marks.js'
import { replaceCode } from './rewrite.js'

function normalized(source: string, settings: PageSettings): string {
  const { diagnostics } = processBlock(source, { ...settings, targets: [] })
  // What a client cannot send says nothing against the command itself.
  const isClean = diagnostics.every(({ severity, target }) => severity === 'info' || target)
  return (isClean && normalizeBlock(source, settings)?.replace(/\n$/, '')) || source
}

export interface PageFixOptions extends FixOptions {
  readonly normalize: boolean
}

/** Undefined for a block that stays as it is. */
function readRepairable(
  fence: TextBlock,
  pageSettings: PageSettings,
): { content: BlockContent; settings: PageSettings } | undefined {
  const content = contentOf(fence, pageSettings)
  if (!content) return undefined
  const { noCheck, diagnostics, settings } = readFenceOptions(metaOf(fence), pageSettings)
  // A mistyped option may be the very one that was meant to protect this block.
  return noCheck || diagnostics.length > 0 ? undefined : { content, settings }
}

/** The page's text with its fixes applied, and how many blocks that changed. */
export function fixPage(
  page: TextPage,
  pageSettings: PageSettings,
  options: PageFixOptions,
): { text: string; changed: number } {
  const blocks = page.fences.map((fence) => readRepairable(fence, pageSettings))
  const fixAll = (fences: readonly Fence[], isDue: (code: string) => boolean): Fence[] => {
    const pageVariables = variablesOn(fences)
    return fences.map((fence, index) => {
      const block = blocks[index]
      if (!block || !isDue(fence.value)) return fence
      const settings = { ...block.settings, pageVariables }
      const check: CheckText = (code) => checkAs(block.content, code, settings) ?? []
      return { ...fence, value: fixWith(fence.value, check, options) }
    })
  }
  const once = fixAll(page.fences, () => true)
  // A variable that a fix has made live in one block is evidence for the others.
  const twice = fixAll(once, (code) => code.includes('$'))

  const changes = page.fences.flatMap((fence, index): Edit[][] => {
    const [block, fixed] = [blocks[index], twice[index]?.value ?? fence.value]
    // Normalizing would move a marker away from its line.
    const mayNormalize =
      options.normalize && block?.content === 'requests' && withoutMarkers(fixed).text === fixed
    const code = mayNormalize ? normalized(fixed, block.settings) : fixed
    const edit = code !== fence.value && replaceCode(page, fence, code)
    return edit ? [[...moveMarks(page, fence, fixed, code), edit]] : []
  })
  return { text: applyEdits(page.text, changes.flat()), changed: changes.length }
}
