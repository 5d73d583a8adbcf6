import { micromark } from 'micromark'
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table'
import { gfmTagfilterHtml } from 'micromark-extension-gfm-tagfilter'
import { frontMatterLength } from '../../adapters/text/hidden.js'
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import { languageOf } from '../../page/fence.js'
import { readFenceOptions } from '../../page/fence-options.js'
import type { CodeBlock } from '../../page/group.js'
import { metaOf } from '../../page/meta.js'
import type { FoundGroup } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import { applyEdits } from '../../text/edits.js'
import { replaceFences } from '../pages/rewrite.js'
import { blockHtml, groupHtml } from './blocks.js'
import { withoutEsm } from './esm.js'
import { withHeadingIds, withPreviewLinks } from './links.js'

function renderProse(markdown: string, hasIndentedCode: boolean): string {
  return micromark(markdown, {
    // The page is the author's own, and the preview's content policy runs no script of the page.
    allowDangerousHtml: true,
    extensions: [gfmTable(), hasIndentedCode ? {} : { disable: { null: ['codeIndented'] } }],
    htmlExtensions: [gfmTableHtml(), gfmTagfilterHtml()],
  })
}

function optionsOf(
  fence: TextBlock,
  settings: PageSettings,
): Pick<CodeBlock, 'title' | 'hostMeta'> {
  const { title, tab, hostMeta } = readFenceOptions(metaOf(fence), settings)
  return { title: title ?? tab, hostMeta: hostMeta.join(' ') }
}

/** The page as HTML. While the prose is rendered, comments stand in for the code blocks. */
export function bodyHtml(
  page: TextPage,
  groups: readonly FoundGroup<TextBlock>[],
  settings: PageSettings,
): string {
  const inGroups = new Set(groups.flatMap(({ fence, joined }) => [fence, ...joined]))
  const blocks = [
    ...groups.map(({ group, fence, joined }, index) => ({
      fences: [fence, joined.at(-1) ?? fence] as const,
      html: groupHtml(group, index, settings.groupId),
    })),
    ...page.fences
      .filter((fence) => !inGroups.has(fence))
      .map((fence) => ({
        fences: [fence, fence] as const,
        html: blockHtml({
          lang: languageOf(fence),
          code: fence.value,
          ...optionsOf(fence, settings),
        }),
      })),
  ].sort((a, b) => a.fences[0].start - b.fences[0].start)

  const standIns = blocks.map(({ fences }, index) =>
    replaceFences(page, fences, `<!--remark-curl-block-${index}-->`, { apart: true }),
  )
  const bodyStart = page.lines[frontMatterLength(page.lines)]?.start ?? page.text.length
  const markdown = withoutEsm(applyEdits(page.text, standIns).slice(bodyStart), page.dialect)
  const indentsFences = page.fences.some(({ prefix }) => /\t| {4}/.test(prefix))
  const prose = renderProse(markdown, page.dialect === 'markdown' && !indentsFences)
  return withPreviewLinks(withHeadingIds(prose)).replace(
    /<!--remark-curl-block-(\d+)-->/g,
    (standIn, index: string) => blocks[Number(index)]?.html ?? standIn,
  )
}
