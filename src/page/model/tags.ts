// Reads what opens and closes a container, in each syntax that docs sites use.
import type { Span } from '../../text/diagnostic.js'
import type { Tag } from '../model.js'

export interface Opening extends Span {
  readonly kind: 'open'
  readonly tag: Tag
  readonly values: Readonly<Record<string, Span>>
  /** As in `<Card />`. */
  readonly closesItself: boolean
}

export interface Closing extends Span {
  readonly kind: 'close'
  /** Empty for a line of colons, which goes by its `marker`. */
  readonly name: string
  readonly marker: string
  readonly text: string
}

type Groups = Readonly<Record<string, string | undefined>>

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\}){0,4000}\}`
const VALUE = `"[^"]{0,500}"|'[^']{0,500}'|${BRACES}`
const ATTRIBUTE = new RegExp(
  String.raw`(?<![\w:@#.-])(?:([\w:@.-]+)=(${VALUE}|[^\s"'<>{}]+)|(?:#|v-slot:)([^\s=<>/]+))`,
  'g',
)

/** Lets the rest of a pattern match only at the start of a line, in a quote or not. */
export const atLineStart = (first: string): string => String.raw`${first}(?<=^[ \t>]*${first})`

/** With the groups that `readTag` takes. */
export const TAG = [
  '<!--(?<comment>[^]*?)(?:-->|$(?![^]))',
  String.raw`\{\s*/\*(?<jsxComment>[^]*?)(?:\*/\s*\}?|$(?![^]))`,
  String.raw`<(?<element>/?[A-Za-z][\w.:-]*)(?<props>(?:\s(?:[^<>{}"']|${VALUE}){0,2000})?)/?>`,
  String.raw`\{\{(?<delimiter>[<%])\s*(?<shortcode>/?\s*[\w./-]+)(?<params>[^{}]{0,1000}?)[>%]\}\}`,
  String.raw`\{%-?\s*(?<liquid>/?[\w-]+)(?<options>[^%]{0,1000}?)-?%\}`,
  `(?<colons>${atLineStart(':')}:+|${atLineStart('/')}//+)(?<rest>.*)`,
  String.raw`(?:${atLineStart('(?:==|\\+\\+\\+|@tab)')}(?::active)?) +(?<divider>\S.*)`,
  String.raw`${atLineStart('#')}#* \[(?<linked>.*)\]\(#tab/.*`,
].join('|')

export function makeTag(syntax: Tag['syntax'], name: string, more: Partial<Tag> = {}): Tag {
  return { syntax, name, attributes: {}, text: '', marker: '', ...more }
}

function opening(tag: Tag, { 0: token, index }: RegExpExecArray, attributeText = ''): Opening {
  const offset = index + token.lastIndexOf(attributeText)
  const attributes: Record<string, string> = {}
  const values: Record<string, Span> = {}
  for (const found of attributeText.matchAll(ATTRIBUTE)) {
    const [whole, name = 'slot', typed = found[3] ?? ''] = found
    const margin = /^["'{]/.test(typed) ? 1 : 0
    const value = typed.slice(margin, typed.length - margin)
    const end = offset + found.index + whole.length - margin
    attributes[name] = value
    values[name] = { start: end - value.length, end }
  }
  const bare = tag.syntax === 'element' ? attributeText.replace(ATTRIBUTE, '') : ''
  for (const [name] of bare.matchAll(/(?<!\S)[\w-]+(?!\S)/g)) attributes[name] = ''
  const span = { start: index, end: index + token.trimEnd().length }
  const closesItself = /\/\s*(?:>|[>%]\}\}?)$/.test(token) && tag.syntax !== 'comment'
  return { kind: 'open', tag: { ...tag, attributes }, values, closesItself, ...span }
}

function closing(name: string, { 0: token, index }: RegExpExecArray, marker = ''): Closing {
  const text = token.trimEnd()
  return { kind: 'close', name, marker, text, start: index, end: index + text.length }
}

/** The arguments of a shortcode or Liquid tag that have no key. */
function bareArguments(text: string): string {
  const rest = text.replace(ATTRIBUTE, '').trim()
  return /"([^"]*)"[^"]*$/.exec(rest)?.[1] ?? rest
}

/** `tabs:start`, `begin tabs`, `/tabs`, `END_TABS` and `tab: Go` all occur. */
function readComment(content: string, match: RegExpExecArray): Opening | Closing | undefined {
  const text = content.trim()
  if (text.length > 80 || text.includes('\n')) return undefined
  const ends = /^(?:\/|end)|[\s:_-](?:end|stop)$/i.test(text)
  const bare = text.replace(
    /^(?:\/|(?:start|begin|end)[\s:_-]*)|[\s:_-]+(?:start|begin|end|stop)$/gi,
    '',
  )
  const [, name = '', rest = ''] = /^([^\s:=]*)[\s:=]*(.*)/.exec(bare) ?? []
  if (ends) return closing(name, match)
  return opening(makeTag('comment', name, { text: bareArguments(rest) }), match, rest)
}

/** `:::tab[Go]{a=b}`, `::: tab Go`, `:::{tab-item} Go`, `::: {.tabset}` or `/// tab | Go`. */
function readDirective(marker: string, line: string, match: RegExpExecArray): Opening | Closing {
  const [, name = '', rest = ''] = /^\s*(?:\{\.?)?([\w-]*)\}?(.*)/.exec(line) ?? []
  if (name === '') return closing('', match, marker)
  const ended = /^end-?(tabs?)$|^(.+)-end$/i.exec(name)
  if (ended) return closing(ended[1] ?? ended[2] ?? '', match)
  const words = /[{=]/.test(rest) ? '' : rest.replace(/^\s*\|/, '').trim()
  const text = /^\[(.*)\]/.exec(rest)?.[1] ?? words
  return opening(makeTag('directive', name, { text, marker }), match, rest)
}

/** Reads a match of `TAG`. Undefined for a comment that is only a comment. */
export function readTag(match: RegExpExecArray): Opening | Closing | undefined {
  const groups: Groups = match.groups ?? {}
  const { element, shortcode, liquid, colons, delimiter: marker = '' } = groups
  const comment = groups.comment ?? groups.jsxComment
  if (comment !== undefined) return readComment(comment, match)
  if (colons) return readDirective(colons, groups.rest ?? '', match)
  const name = element ?? shortcode ?? liquid
  if (name === undefined) {
    const text = (groups.divider ?? groups.linked ?? '').trim()
    return opening(makeTag('divider', 'tab', { text }), match)
  }
  const end = (liquid ? /^(?:\/|end[-_]?)/ : /^\/\s*/).exec(name)?.[0]
  if (end) return closing(name.slice(end.length), match)
  if (element) return opening(makeTag('element', name), match, groups.props)
  const options = groups.params ?? groups.options ?? ''
  const tag = makeTag(liquid ? 'liquid' : 'shortcode', name, {
    marker,
    text: bareArguments(options),
  })
  return opening(tag, match, options)
}
