// Reads markdown-it's block tokens into the page model, and applies a survey to them.
import type { StateCore, Token } from 'markdown-it'
import type { CodeBlock, TabGroup } from '../page/group.js'
import { writeGroup } from '../page/groups/markup.js'
import { assemblePage } from '../page/model/assemble.js'
import { type Block, isContainer, type Part, type PlacedFence } from '../page/model.js'
import { type Adapter, mentionsCurl, type Survey } from '../page/process.js'
import type { PageSettings } from '../page/settings.js'
import { fillHtml, flatten, type HtmlOrCode } from './raw-html.js'

interface TokenFence extends PlacedFence {
  readonly token: Token
}

export type TokenBlock = Block & TokenFence

/** How a host shows tabs and code. `fence` is the block that they are made from. */
export interface TokenRendering {
  group(group: TabGroup, fence: TokenBlock, settings: PageSettings): Token[]
  block(block: CodeBlock, fence: TokenBlock): Token
  html(content: string): Token
  /** Whether the host shows this fence as a tab. */
  isTab(fence: Block): boolean
  /** The info of a fence labelled `curl` that stays. */
  keptInfo(fence: TokenBlock): string
}

function markdownOf(token: Token, before: Token | undefined): string {
  const { type, markup, info, content } = token
  if (/^container_.*_(?:open|close)$/.test(type)) return `${markup} ${info}`
  if (type === 'hr') return '---'
  if (type !== 'inline' && type !== 'html_block') return ''
  return before?.type === 'heading_open'
    ? `${'#'.repeat(Number(before.tag[1]))} ${content}`
    : content
}

/** One part for each token. */
function partsOf({ tokens, md }: StateCore): Part<TokenFence>[] {
  return tokens.map((token, index) => {
    const before = tokens[index - 1]
    if (token.type !== 'fence') return { kind: 'markup', text: markdownOf(token, before), start: 0 }
    const [, lang, meta] = /^(\S+)?\s*(.+)?/.exec(md.utils.unescapeAll(token.info).trim()) ?? []
    const value = token.content.replace(/\n$/, '')
    const place = { line: (token.map?.[0] ?? 0) + 1, followsFence: before?.type === 'fence' }
    return { kind: 'fence', fence: { token, lang, meta, value, ...place } }
  })
}

function editTokens(
  state: StateCore,
  { groups, fills, kept }: Survey<TokenBlock>,
  settings: PageSettings,
  rendering: TokenRendering,
): void {
  const { tokens } = state
  const tokensOf = (items: readonly HtmlOrCode[], fence: Block): Token[] =>
    items.map((item) =>
      typeof item === 'string' ? rendering.html(item) : rendering.block(item, fence as TokenBlock),
    )
  const replacements = new Map<Token | undefined, Token[]>()
  for (const { group, fence, joined } of groups) {
    const markup = !rendering.isTab(fence) && settings.tabMarkup
    const written = markup && tokensOf(flatten(writeGroup(markup, group)), fence)
    replacements.set(fence.token, written || rendering.group(group, fence, settings))
    for (const { token } of joined) replacements.set(token, [])
  }

  const inHtml = fills.filter(
    ({ lastTab }) =>
      isContainer(lastTab) && tokens[lastTab.place.closing?.part ?? -1]?.type === 'html_block',
  )
  for (const [part, items] of fillHtml(inHtml, (index) => tokens[index]?.content ?? '')) {
    const fence = inHtml.findLast(
      ({ group }) => (group.container?.place.opening.part ?? 0) <= part,
    )?.fence
    if (fence) replacements.set(tokens[part], tokensOf(items, fence))
  }
  for (const { lastTab, pieces, fence } of fills) {
    if (isContainer(lastTab) || !rendering.isTab(lastTab)) continue
    const { token } = lastTab as TokenBlock
    replacements.set(token, [token, ...tokensOf(flatten(pieces), fence)])
  }

  for (const fence of kept) fence.token.info = rendering.keptInfo(fence)
  state.tokens = tokens.flatMap((token) => replacements.get(token) ?? token)
}

/** Undefined for a page without curl. */
export function markdownItAdapter(
  state: StateCore,
  rendering: TokenRendering,
): Adapter<TokenBlock> | undefined {
  const isOurs = ({ type, info, content }: Token): boolean =>
    type === 'fence' && mentionsCurl({ lang: info, value: content })
  if (!state.tokens.some(isOurs)) return undefined
  return {
    page: assemblePage(partsOf(state)),
    edit: (survey, settings) => editTokens(state, survey, settings, rendering),
  }
}
