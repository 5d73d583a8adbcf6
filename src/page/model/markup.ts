// Splits the Markdown between two fences into headings, paragraphs and tags.
import type { Heading, Prose } from '../model.js'
import { atLineStart, type Closing, type Opening, readTag, TAG } from './tags.js'

export type Token =
  Opening | Closing | Prose | ({ readonly kind: 'heading' } & Heading) | { readonly kind: 'rule' }

/** These only format text, and hold no block. */
const INLINE = 'a|b|i|u|em|strong|code|kbd|span|sub|sup|small|br|img'
export const INLINE_ELEMENT = new RegExp(`^(?:${INLINE})$`)
const INLINE_TAG = String.raw`</?(?:${INLINE})(?:[\s/][^<>]{0,500})?>`

const TOKEN = new RegExp(
  [
    String.raw`(?<text>\x60[^\x60\n]*\x60|${INLINE_TAG})`,
    TAG,
    String.raw`(?<hashes>${atLineStart('#')}#{0,5})[ \t]+(?<heading>.*)`,
    String.raw`^(?<underlined>[^\s<{:|>#=+*-][^\r\n<{]*)(?:\r\n?|\n)(?<underline>=+|-+)[ \t]*$`,
    String.raw`^(?<rule>---+|\+\+\+|\*\*\*+)[ \t]*$`,
  ].join('|'),
  'gm',
)
const PARAGRAPH_BREAK = /\n[ \t>]*(?:\n|(?=(?:[-+*]|\d{1,9}[.)]) ))/
const FORMATTING = new RegExp(
  String.raw`^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)]) )+|${INLINE_TAG}|\]\([^()\s]{0,500}\)|[*\x60[\]\\]|\b_+|_\b`,
  'gm',
)

function plainText(markdown: string): string {
  return markdown.replace(FORMATTING, '').replace(/\s+/g, ' ').trim()
}

function* paragraphsOf(markdown: string): Generator<Prose> {
  for (const paragraph of markdown.replace(/\r\n?/g, '\n').split(PARAGRAPH_BREAK)) {
    const text = plainText(paragraph)
    if (text !== '') yield { kind: 'prose', text }
  }
}

function readToken(match: RegExpExecArray): Token | undefined {
  const { hashes, heading, underlined, underline = '', rule } = match.groups ?? {}
  if (rule) return { kind: 'rule' }
  const text = heading ?? underlined
  if (text === undefined) return readTag(match)
  const depth = hashes?.length ?? (underline.startsWith('=') ? 1 : 2)
  // Without an id such as `{#create}`.
  return { kind: 'heading', depth, text: plainText(text.replace(/\{[#:/][^{}]*\}\s*$/, '')) }
}

export function* readMarkup(markdown: string): Generator<Token> {
  let read = 0
  for (const match of markdown.matchAll(TOKEN)) {
    if (match.groups?.text) continue
    yield* paragraphsOf(markdown.slice(read, match.index))
    read = match.index + match[0].length
    const token = readToken(match)
    if (token) yield token
  }
  yield* paragraphsOf(markdown.slice(read))
}
