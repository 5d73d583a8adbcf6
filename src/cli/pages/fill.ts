// Writes the missing tabs of a hand-made group in that group's own syntax. It only inserts.

import { fenceLabel, isBox } from '../../page/fill/box.js'
import { extendList, type Fill, type NewTab } from '../../page/fill/plan.js'
import { lineIndexAt } from '../../page/lines.js'
import type { TextBox } from '../../page/scan/boxes.js'
import type { ScannedFence } from '../../page/scan/fence.js'
import type { Settings } from '../../pipeline/options.js'
import type { Edit } from '../../text/diagnostic.js'
import { directiveLabel } from '../formats/directive.js'
import { gitbookFence } from '../formats/gitbook.js'
import { escapeHtml, escapeMarkup, fenced, fencedWithMeta } from '../formats/markdown.js'
import { mkdocsFence } from '../formats/mkdocs.js'
import { endingOf, withPrefix } from './rewrite.js'
import type { Page } from './survey.js'

type TextFill = Fill<ScannedFence>

function attributesOf({ attributes }: NewTab): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`)
    .join('')
}

/** What opens a tab like `model`, its block, and what closes it. */
function tabLike(model: TextBox, tab: NewTab, settings: Settings): [string, string, string?] {
  const { name, marker, text } = model
  const attributes = attributesOf(tab)
  const block = fencedWithMeta(tab, settings)
  switch (model.syntax) {
    case 'jsx':
      return [`<${name}${attributes}>\n`, block, `\n</${name}>`]
    case 'liquid':
      return [`{% ${name}${attributes} %}`, gitbookFence(tab), `{% end${name} %}`]
    case 'markdoc':
      return [`{% ${name}${attributes} %}`, fenced(tab), `{% /${name} %}`]
    case 'directive': {
      const label = text && `[${directiveLabel(tab.label)}]`
      return [marker + name + label + (attributes && `{${attributes.trim()}}`), block, marker]
    }
    case 'mkdocs':
      return [`=== "${escapeHtml(tab.label)}"\n`, mkdocsFence(tab)]
    case 'details':
      return [`<details>\n<summary>${escapeMarkup(tab.label)}</summary>\n`, block, '\n</details>']
  }
}

/** What a new line needs in front to stand level with the box. */
function prefixOf({ lines }: Page, { start }: TextBox): string {
  const { text = '' } = lines[lineIndexAt(lines, start)] ?? {}
  const [prefix = ''] = /^(?:[\s>]|(?:[-+*]|\d+[.)]) )*/.exec(text) ?? []
  return prefix.replace(/[^\s>]/g, ' ')
}

const prefixed = (prefix: string, text: string): string[] =>
  text.split('\n').map((line) => withPrefix({ prefix }, line))

function newLines(
  page: Page,
  { curlTab, fence, tabs, group }: TextFill,
  settings: Settings,
): string[] {
  if (!isBox(curlTab)) {
    // Where bare words are the label, a word of ours would show in it.
    const hasBareLabel = (fenceLabel(fence)?.style ?? 'words') === 'words'
    const blocks = tabs.map((tab) =>
      hasBareLabel ? fenced(tab, tab.hostMeta) : fencedWithMeta(tab, settings),
    )
    // On ReadMe, a blank line would end the group.
    const [first, second] = group.children as ScannedFence[]
    const gap = first && second?.line === first.lastLine + 1 ? '' : '\n'
    return blocks.flatMap((block) => prefixed(fence.prefix, gap + block))
  }
  const model = curlTab as TextBox
  const prefix = prefixOf(page, model)
  const inner = model.syntax === 'mkdocs' ? `${prefix}    ` : prefix
  // In plain Markdown, a fence is indented only as far as the author's own is.
  const blockPrefix =
    model.syntax === 'jsx' && fence.prefix.length < prefix.length ? fence.prefix : inner
  return tabs.flatMap((tab) => {
    const [opening, block, closing] = tabLike(model, tab, settings)
    const end = closing === undefined ? [] : prefixed(prefix, closing)
    return [...prefixed(prefix, `\n${opening}`), ...prefixed(blockPrefix, block), ...end]
  })
}

export function fillEdits(page: Page, fill: TextFill, settings: Settings): Edit[] {
  const ending = endingOf(page, fill.fence.line) ?? '\n'
  const after = ({ end }: TextBox | ScannedFence, lines: readonly string[]): Edit => {
    return { start: end, end, text: lines.map((line) => ending + line).join('') }
  }
  const edits = [after(fill.lastTab as TextBox | ScannedFence, newLines(page, fill, settings))]
  const trigger = fill.triggers.at(-1) as TextBox | undefined
  if (trigger) {
    const { name } = trigger
    const lines = fill.tabs.map(
      ({ id, label }) => `<${name} value="${escapeHtml(id)}">${escapeMarkup(label)}</${name}>`,
    )
    const isInline = !/[\r\n]/.test(
      page.text.slice(trigger.end, page.text.indexOf('<', trigger.end)),
    )
    const edit = after(trigger, prefixed(prefixOf(page, trigger), lines.join('\n')))
    edits.push(isInline ? { ...edit, text: lines.join('') } : edit)
  }
  const list = fill.list && (fill.group as TextBox).valueSpans[fill.list]
  if (list) edits.push({ ...list, text: extendList(page.text.slice(list.start, list.end), fill) })
  return edits
}
