import { micromark } from 'micromark'
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table'
import { gfmTagfilterHtml } from 'micromark-extension-gfm-tagfilter'
import { frontMatterLength } from '../../adapters/text/hidden.js'
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import { languageOf } from '../../page/fence.js'
import type { FoundGroup } from '../../page/process.js'
import { applyEdits } from '../../text/edits.js'
import { replaceFences } from '../pages/rewrite.js'
import { codeHtml, groupHtml } from './blocks.js'
import { withoutEsm } from './esm.js'

function renderProse(markdown: string, hasIndentedCode: boolean): string {
  return micromark(markdown, {
    // The page is the author's own, and the preview's content policy runs no script of the page.
    allowDangerousHtml: true,
    extensions: [gfmTable(), hasIndentedCode ? {} : { disable: { null: ['codeIndented'] } }],
    htmlExtensions: [gfmTableHtml(), gfmTagfilterHtml()],
  })
}

/** The page as HTML. While the prose is rendered, comments stand in for the code blocks. */
export function bodyHtml(
  page: TextPage,
  groups: readonly FoundGroup<TextBlock>[],
  groupId: string,
): string {
  const inGroups = new Set(groups.flatMap(({ fence, joined }) => [fence, ...joined]))
  const blocks = [
    ...groups.map(({ group, fence, joined }, index) => ({
      fences: [fence, joined.at(-1) ?? fence] as const,
      html: groupHtml(group, index, groupId),
    })),
    ...page.fences
      .filter((fence) => !inGroups.has(fence))
      .map((fence) => ({
        fences: [fence, fence] as const,
        html: codeHtml({ lang: languageOf(fence), code: fence.value }),
      })),
  ].sort((a, b) => a.fences[0].start - b.fences[0].start)

  const standIns = blocks.map(({ fences }, index) =>
    replaceFences(page, fences, `<!--remark-curl-block-${index}-->`, { apart: true }),
  )
  const bodyStart = page.lines[frontMatterLength(page.lines)]?.start ?? page.text.length
  const markdown = withoutEsm(applyEdits(page.text, standIns).slice(bodyStart), page.dialect)
  const indentsFences = page.fences.some(({ prefix }) => /\t| {4}/.test(prefix))
  return renderProse(markdown, page.dialect === 'markdown' && !indentsFences).replace(
    /<!--remark-curl-block-(\d+)-->/g,
    (standIn, index: string) => blocks[Number(index)]?.html ?? standIn,
  )
}
