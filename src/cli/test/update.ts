// `--update`: writes the changes to shown responses into their page.
import { readPage, type TextBlock } from '../../adapters/text/read.js'
import { encodeText } from '../../files/encoding.js'
import { replaceFile } from '../../files/write.js'
import { sourceOf } from '../../page/fence.js'
import { findShownResponses } from '../../page/shown-response.js'
import type { Outcome } from '../../run/outcome.js'
import type { Edit } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { byStart } from '../../text/spans.js'
import { FileError } from '../files/inputs.js'
import { replaceCode } from '../pages/rewrite.js'
import type { PageUnderTest } from './pages.js'

export interface Updated {
  /** The examples whose shown response now agrees. */
  readonly outcomes: ReadonlySet<Outcome>
  /** The page as it is on disk now. */
  readonly page: PageUnderTest['page']
}

const overlaps = (edits: readonly Edit[]): boolean =>
  edits.toSorted(byStart).some((edit, index, sorted) => edit.start < (sorted[index - 1]?.end ?? 0))

function countMistakes(page: PageUnderTest['page']): number {
  return [...findShownResponses(page).values()].flat().filter(({ json }) => json?.mistake).length
}

/** Undefined if there is nothing to change, or if the change would break a shown response. */
export function updatePage({ input, content, page, outcomes }: PageUnderTest): Updated | undefined {
  const mended = new Set<Outcome>()
  const edits = page.fences.flatMap((block: TextBlock) => {
    const own = outcomes.filter(({ findings: [first] }) => first?.block === block && first.update)
    const changes = own.flatMap(({ findings: [first] }) => first?.update ?? [])
    if (changes.length === 0 || overlaps(changes)) return []
    const edit = replaceCode(page, block, applyEdits(sourceOf(block), changes))
    if (edit) for (const outcome of own) mended.add(outcome)
    return edit ?? []
  })
  if (edits.length === 0) return undefined
  const text = applyEdits(page.text, edits)
  const after = readPage(text, page.dialect)
  if (after.fences.length !== page.fences.length || countMistakes(after) > countMistakes(page))
    return undefined
  try {
    replaceFile(input.path, encodeText({ ...content, text }), encodeText(content))
  } catch (error) {
    throw new FileError('write', input.name, error)
  }
  return { outcomes: mended, page: after }
}
