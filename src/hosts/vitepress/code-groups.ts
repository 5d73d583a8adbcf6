import type { StateCore, Token } from 'markdown-it'
import { type Fence, languageOf } from '../../page/fence.js'
import { type Box, isBox } from '../../page/fill/box.js'
import { runsOf } from '../../page/fill/plan.js'
import type { Finding } from '../../page/finding.js'
import type { CodeBlock, TabGroup } from '../../page/group.js'
import type { HandMadeGroup } from '../../page/hand-made.js'
import { highlighterOptions, joinMeta } from '../../page/meta.js'
import type { PageSettings } from '../../page/settings.js'
import { type Spot, surveyFences } from '../../page/survey.js'
import { asBash, highlightedAs } from '../build/transform.js'

interface TokenFence extends Fence {
  readonly token: Token
  readonly codeGroup: HandMadeGroup | undefined
}

export const GROUP_ATTRIBUTE = 'data-remark-curl-group'

const GROUP_OPEN = 'container_code-group_open'
const GROUP_CLOSE = 'container_code-group_close'
const LABEL = /\[.*\]/

function spotsOf({ tokens, md }: StateCore): Spot<TokenFence>[] {
  const spots: Spot<TokenFence>[] = []
  let within: HandMadeGroup[] = []
  for (const [index, token] of tokens.entries()) {
    if (token.type === GROUP_OPEN) within = [{ name: 'code-group', labels: [] }]
    if (token.type === GROUP_CLOSE) within = []
    if (token.type !== 'fence') continue
    const [, lang, meta] = /^(\S*)\s*(.*)/.exec(md.utils.unescapeAll(token.info).trim()) ?? []
    const value = token.content.replace(/\n$/, '')
    const fence = { token, lang, meta, value, codeGroup: within[0] }
    spots.push({ fence, followsFence: tokens[index - 1]?.type === 'fence', within })
  }
  return spots
}

/** VitePress puts labels into a Vue template as they are. */
function escapeText(text: string): string {
  return text.replace(/[&<>"'{}[\]:]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function groupTokens(
  { tabs, output }: TabGroup,
  fence: TokenFence,
  state: StateCore,
  groupId: string | undefined,
): Token[] {
  const token = (type: string, nesting: Token['nesting'], fields: Partial<Token> = {}): Token =>
    Object.assign(new state.Token(type, 'div', nesting), { block: true, ...fields })
  const html = (content: string): Token => token('html_block', 0, { content: `${content}\n` })
  const lineNumbers = /:(?:no-)?line-numbers\S*/.exec(fence.lang ?? '')?.[0] ?? ''
  const block = ({ lang, code, hostMeta }: CodeBlock, label: string): Token => {
    const language = highlightedAs(lang) + lineNumbers
    const info = joinMeta(language, `[${escapeText(label)}]`, hostMeta.replace(LABEL, ''))
    const { map } = fence.token
    return token('fence', 0, { tag: 'code', info, content: `${code}\n`, markup: '```', map })
  }

  const blocks = tabs.map((tab) => block(tab, tab.label))
  const below = output ? [block(output, 'Output')] : []
  if (groupId === undefined) return [...blocks, ...below]
  // VitePress's code blocks have no title.
  const title = tabs[0]?.title
  const caption = title === undefined ? '' : `<p><strong>${escapeText(title)}</strong></p>`
  const ids = escapeText(JSON.stringify(tabs.map(({ id }) => id)))
  return [
    html(`<div ${GROUP_ATTRIBUTE}="${escapeText(groupId)}" data-ids="${ids}">${caption}`),
    token(GROUP_OPEN, 1, { info: 'code-group' }),
    ...blocks,
    token(GROUP_CLOSE, -1),
    html('</div>'),
    ...below,
  ]
}

function relabel(fence: TokenFence): void {
  const { token, codeGroup } = fence
  if (languageOf(fence) !== 'curl') return
  const needsLabel = codeGroup && !LABEL.test(token.info)
  token.info = asBash(token.info.trim()).replace(/^\S+/, needsLabel ? '$& [curl]' : '$&')
}

/** A markdown-it core rule that replaces curl fences with VitePress's own code groups. */
export function expandCodeGroups(
  state: StateCore,
  settings: PageSettings,
): readonly Finding<TokenFence>[] {
  const spots = spotsOf(state)
  const boxes = (): Box<TokenFence>[] =>
    runsOf(
      spots.map(({ fence }) => fence),
      ({ codeGroup }) => codeGroup !== undefined,
      (before, fence) => before.codeGroup === fence.codeGroup,
    )
  const { groups, fills, findings, kept } = surveyFences(spots, settings, { tabs: true, boxes })
  const replacements = new Map<Token, Token[]>()
  for (const { group, fence, joined } of groups) {
    // Code groups do not nest, so in one, the tabs join those of the author.
    const groupId = fence.codeGroup ? undefined : settings.groupId
    replacements.set(fence.token, groupTokens(group, fence, state, groupId))
    for (const { token } of joined) replacements.set(token, [])
  }
  for (const { lastTab, tabs, fence } of fills) {
    // Outside a code group, VitePress shows `tab=` fences one below the other.
    if (isBox(lastTab) || !lastTab.codeGroup) continue
    const added = tabs.map((tab) => ({ ...tab, hostMeta: highlighterOptions(tab.hostMeta) }))
    const tokens = groupTokens({ tabs: added, output: undefined }, fence, state, undefined)
    replacements.set(lastTab.token, [lastTab.token, ...tokens])
  }
  for (const fence of kept) relabel(fence)
  state.tokens = state.tokens.flatMap((token) => replacements.get(token) ?? token)
  return findings
}
