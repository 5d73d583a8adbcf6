// Finds hand-made tab groups in the text of a page, with the places at which they can grow.
import type { Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { type Box, isGroupName, TAB, TRIGGER, TRIGGER_LIST } from '../fill/box.js'
import { splitLines } from '../lines.js'
import type { ScannedFence } from './fence.js'

export interface TextBox extends Box<ScannedFence> {
  readonly syntax: 'jsx' | 'liquid' | 'markdoc' | 'directive' | 'mkdocs' | 'details'
  /** The colons of a directive. */
  readonly marker: string
  /** Where each attribute's value stands, without its quotes or braces. */
  readonly valueSpans: Readonly<Record<string, Span>>
  readonly children: (TextBox | ScannedFence)[]
  readonly start: number
  readonly end: number
}

/** A box until its end is found. One that never ends is no group. */
type Draft = { -readonly [Key in keyof TextBox]: TextBox[Key] } & { readonly contentStart: number }

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\}){0,4000}\}`
const VALUE = `"[^"]{0,500}"|'[^']{0,500}'|${BRACES}`
const TOKEN = new RegExp(
  [
    // Comments and code spans are matched only to be passed over.
    String.raw`<!--[^]*?(?:-->|$(?![^]))|\{\s*/\*[^]*?(?:\*/|$(?![^]))|\x60[^\x60\n]*\x60`,
    String.raw`<(?<close>/)?(?<tag>[A-Z][\w.]*|details)(?<props>(?:\s(?:[^<>{}"']|${VALUE}){0,2000})?)>`,
    String.raw`\{%-?\s*(?<ends>/|end)?(?<liquid>\w+)(?<options>[^%\n]*)%\}`,
    String.raw`(?<colons>:::+)(?<=^[ \t>]*:+)[ \t]*(?<directive>[\w-]*)(?<rest>.*)`,
  ].join('|'),
  'gm',
)
const ATTRIBUTE = new RegExp(String.raw`\b([\w-]+)=(${VALUE}|\w+)`, 'g')
const MKDOCS_TAB = /^([ \t>]*)===([!+]*) +["'](.*)["'][ \t]*$/

function draft(
  syntax: TextBox['syntax'],
  name: string,
  start: number,
  contentStart: number,
): Draft {
  const empty = { attributes: {}, valueSpans: {}, children: [], text: '', marker: '' }
  return { ...empty, syntax, name, start, contentStart, end: -1 }
}

function withAttributes(box: Draft, text: string, offset: number): Draft {
  for (const { 0: whole, 1: name = '', 2: typed = '', index } of text.matchAll(ATTRIBUTE)) {
    const margin = /^\w/.test(typed) ? 0 : 1
    const value = typed.slice(margin, typed.length - margin)
    const end = offset + index + whole.length - margin
    box.attributes = { ...box.attributes, [name]: value }
    box.valueSpans = { ...box.valueSpans, [name]: { start: end - value.length, end } }
  }
  return box
}

const isOfInterest = (name: string): boolean =>
  isGroupName(name) || [TAB, TRIGGER, TRIGGER_LIST].some((pattern) => pattern.test(name))

/** The boxes that open and close with a marker, in the order of their starts. */
function scanMarked(text: string): Draft[] {
  const boxes: Draft[] = []
  const open: Draft[] = []
  for (const { 0: token, index, groups = {} } of text.matchAll(TOKEN)) {
    const { close, tag, props, ends, liquid, options, colons, directive, rest = '' } = groups
    const name = tag ?? liquid ?? directive ?? ''
    const end = index + token.trimEnd().length
    if (colons ? name === '' : (close ?? ends) && isOfInterest(name)) {
      // As in remark-directive, the outermost directive that is short enough takes a closing line.
      const at = colons
        ? open.findIndex(({ marker }) => marker !== '' && marker.length <= colons.length)
        : open.findLastIndex((box) => box.name === name)
      const [box] = at < 0 ? [] : open.splice(at)
      if (!box) continue
      box.end = end
      if (ends === '/') box.syntax = 'markdoc'
      const content = text.slice(box.contentStart, index)
      if (TRIGGER.test(name)) box.text = content.trim()
      if (name === 'details') box.text = /^[\s>]*<summary>(.*)<\/summary>/.exec(content)?.[1] ?? ''
    } else if ((colons || isOfInterest(name)) && open.length < 100) {
      const syntax =
        (colons && 'directive') || (liquid && 'liquid') || (tag === 'details' ? tag : 'jsx')
      const attributes = props ?? options ?? rest
      const box = withAttributes(
        draft(syntax, name, index, end),
        attributes,
        index + token.lastIndexOf(attributes),
      )
      box.marker = colons ?? ''
      box.text = /^\[(.*)\]/.exec(rest)?.[1] ?? (rest.includes('{') ? '' : rest.trim())
      boxes.push(box)
      if (token.endsWith('/>')) box.end = end
      else open.push(box)
    }
  }
  return boxes.filter(({ end }) => end >= 0)
}

/** MkDocs tabs, each of which lasts as long as the lines below it are indented. */
function scanIndented(text: string, fences: readonly ScannedFence[]): Draft[] {
  const boxes: Draft[] = []
  const open: { box: Draft; indent: number }[] = []
  const fenceAt = new Map(fences.map((fence) => [fence.line - 1, fence]))
  const lines = splitLines(text)
  for (let index = 0; index < lines.length; index++) {
    const { text: line = '', start = 0 } = lines[index] ?? {}
    const indent = line.search(/[^\s>]/)
    if (indent < 0) continue
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop()
    const [, , flags, label] = MKDOCS_TAB.exec(line) ?? []
    if (label !== undefined) {
      const box = {
        ...draft('mkdocs', 'tab', start + indent, start + line.length),
        text: label,
        marker: flags ?? '',
      }
      boxes.push(box)
      open.push({ box, indent })
    }
    const fence = fenceAt.get(index)
    for (const { box } of open) box.end = fence?.end ?? start + line.length
    if (fence) index = fence.lastLine - 1
  }
  return boxes
}

/** MkDocs tabs and `<details>` have no container: those that touch are a group. */
function gather(siblings: readonly (TextBox | ScannedFence)[], text: string): Draft[] {
  const groups: Draft[] = []
  for (const box of siblings) {
    if (!('syntax' in box) || (box.syntax !== 'mkdocs' && box.syntax !== 'details')) continue
    const last = groups.at(-1)
    const touches =
      last && !box.marker.includes('!') && !/[^\s>]/.test(text.slice(last.end, box.start))
    const group = touches ? last : draft(box.syntax, 'tabs', box.start, box.start)
    if (!touches) groups.push(group)
    group.children.push(box)
    group.end = box.end
  }
  return groups
}

/** The tab groups of a page, outer ones first. */
export function scanGroups(text: string, fences: readonly ScannedFence[]): TextBox[] {
  const blanks = fences.map(({ start, end }) => ({ start, end, text: ' '.repeat(end - start) }))
  const boxes = [...scanMarked(applyEdits(text, blanks)), ...scanIndented(text, fences)]
  const root = draft('jsx', '', 0, 0)
  const open: TextBox[] = []
  for (const node of [...boxes, ...fences].sort((a, b) => a.start - b.start)) {
    while ((open.at(-1)?.end ?? Infinity) <= node.start) open.pop()
    const parent = open.at(-1) ?? root
    parent.children.push(node)
    if ('syntax' in node) open.push(node)
  }
  const gathered = [root, ...boxes].flatMap(({ children }) => gather(children, text))
  return [...boxes.filter(({ name }) => isGroupName(name)), ...gathered].sort(
    (a, b) => a.start - b.start,
  )
}
