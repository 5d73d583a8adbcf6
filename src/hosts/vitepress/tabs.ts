// Our tabs as VitePress's own code groups.

import type { StateCore, Token } from 'markdown-it'
import type { TokenBlock, TokenRendering } from '../../adapters/markdown-it.js'
import type { CodeBlock, TabGroup } from '../../page/group.js'
import { joinMeta } from '../../page/meta.js'
import type { Block } from '../../page/model.js'
import type { PageSettings } from '../../page/settings.js'
import { characterReference } from '../../text/character-reference.js'
import { asBash, highlightedAs } from '../shared/transform.js'

export const GROUP_ATTRIBUTE = 'data-remark-curl-group'
export const VALUES_CLASS = 'remark-curl-values'

const LABEL = /\[(.*)\]/

/** VitePress puts labels into a Vue template as they are. */
function escapeText(text: string): string {
  return text.replace(/[&<>"'{}[\]:]/g, characterReference)
}

/** Outside a code group, VitePress shows `tab=` fences one below the other. */
const isTab = ({ containers }: Block): boolean =>
  containers.some(({ name }) => name === 'code-group')

function keptInfo(fence: TokenBlock): string {
  const { info } = fence.token
  const needsLabel = isTab(fence) && !LABEL.test(info)
  return asBash(info.trim()).replace(/^\S+/, needsLabel ? '$& [curl]' : '$&')
}

export function codeGroups(state: StateCore): TokenRendering {
  const token = (type: string, nesting: Token['nesting'], fields: Partial<Token> = {}): Token =>
    Object.assign(new state.Token(type, 'div', nesting), { block: true, ...fields })
  const html = (content: string): Token => token('html_block', 0, { content: `${content}\n` })

  function block(
    { lang, code, hostMeta }: CodeBlock,
    fence: TokenBlock,
    label: string | undefined = LABEL.exec(hostMeta)?.[1],
  ): Token {
    const lineNumbers = /:(?:no-)?line-numbers\S*/.exec(fence.lang ?? '')?.[0] ?? ''
    const language = highlightedAs(lang) + lineNumbers
    const info = joinMeta(language, label && `[${escapeText(label)}]`, hostMeta.replace(LABEL, ''))
    const { map } = fence.token
    return token('fence', 0, { tag: 'code', info, content: `${code}\n`, markup: '```', map })
  }

  function group(
    { tabs, output, values }: TabGroup,
    fence: TokenBlock,
    { groupId }: PageSettings,
  ): Token[] {
    const blocks = tabs.map((tab) => block(tab, fence, tab.label))
    const below = output ? [block(output, fence, 'Output')] : []
    // Code groups do not nest, so in one, the tabs join those of the author.
    if (isTab(fence)) return [...blocks, ...below]
    // VitePress's code blocks have no title.
    const title = tabs[0]?.title
    const caption = title === undefined ? '' : `<p><strong>${escapeText(title)}</strong></p>`
    const ids = escapeText(JSON.stringify(tabs.map(({ id }) => id)))
    const template = values && escapeText(JSON.stringify(values))
    return [
      ...(template
        ? [html(`<div class="${VALUES_CLASS}" data-template="${template}"></div>`)]
        : []),
      html(`<div ${GROUP_ATTRIBUTE}="${escapeText(groupId)}" data-ids="${ids}">${caption}`),
      token('container_code-group_open', 1, { info: 'code-group' }),
      ...blocks,
      token('container_code-group_close', -1),
      html('</div>'),
      ...below,
    ]
  }

  return { group, block, html, isTab, keptInfo }
}
