// Builds the page model from the parts that an adapter gives.
import type { Block, Container, Content, Heading, Page, Part, PlacedFence, Tag } from '../model.js'
import { isContainer, textIn } from '../model.js'
import { readMarkup, type Token } from './markup.js'
import { isTabGroup, labelsOf } from './names.js'
import { type Closing, makeTag, type Opening } from './tags.js'

/** A token or fence, with the index of its part. Offsets have the part's `start` added. */
type Item<F> = (Token | { readonly kind: 'fence'; readonly fence: F }) & { readonly part: number }
type Opened = Opening & { readonly part: number }
type Closed = Closing & { readonly part: number }

const DEEPEST = 100

function moved(token: Token, by: number): Token {
  if (token.kind !== 'open' && token.kind !== 'close') return token
  const span = { start: token.start + by, end: token.end + by }
  if (token.kind === 'close') return { ...token, ...span }
  const values = Object.entries(token.values).map(([name, { start, end }]) => [
    name,
    { start: start + by, end: end + by },
  ])
  return { ...token, ...span, values: Object.fromEntries(values) }
}

function itemsOf<F extends PlacedFence>(given: Part<F>, part: number): Item<F>[] {
  if (given.kind === 'fence') return [{ ...given, part }]
  if (given.kind === 'markup') {
    return Array.from(readMarkup(given.text), (token) => ({ ...moved(token, given.start), part }))
  }
  const at = { part, start: given.start, end: given.start }
  return given.kind === 'open'
    ? [{ kind: 'open', tag: given.tag, values: {}, closesItself: false, ...at }]
    : [{ kind: 'close', name: given.name, marker: '', text: '', ...at }]
}

/** Prose is full of what only looks like a tag, such as `<PET_ID>`. A container has both ends. */
function pairTags<F>(items: readonly Item<F>[]): Map<Opened, Closed> {
  const pairs = new Map<Opened, Closed>()
  const open: Opened[] = []
  for (const item of items) {
    if (item.kind === 'open' && !item.closesItself) open.push(item)
    if (open.length > 20 * DEEPEST) open.splice(DEEPEST, 10 * DEEPEST)
    if (item.kind !== 'close') continue
    const name = item.name.toLowerCase()
    const index = open.findLastIndex(({ tag }) =>
      item.marker === ''
        ? tag.name.toLowerCase() === name
        : tag.syntax === 'directive' && tag.marker === item.marker,
    )
    const [opened] = index < 0 ? [] : open.splice(index)
    if (opened) pairs.set(opened, item)
  }
  return pairs
}

/** Whether a tag that nothing closes starts a tab, which then lasts until the next one. */
function divides({ syntax, name, marker }: Tag, parent: Tag | undefined): boolean {
  if (syntax === 'comment' && parent?.syntax === 'comment' && isTabGroup(parent)) return true
  return marker.startsWith(':::') || /^(?:tab|sample|lang|language)$/i.test(name)
}

interface Frame {
  readonly container: { -readonly [Key in keyof Container]: Container[Key] }
  readonly children: Content[]
  /** Undefined for a tab that lasts until the next one. */
  readonly closed: Closed | undefined
  /** The headings outside it, which hold again after it. */
  readonly headings: readonly Heading[]
}

class Assembler<F extends PlacedFence> {
  readonly fences: (F & Block)[] = []
  readonly children: Content[] = []
  private readonly frames: Frame[] = []
  private headings: readonly Heading[] = []
  private leadIn = ''

  constructor(private readonly pairs: ReadonlyMap<Opened, Closed>) {}

  add(item: Item<F>): void {
    if (item.kind === 'fence') this.addFence(item.fence)
    else if (item.kind === 'prose') this.addProse(item.text)
    else if (item.kind === 'heading') this.addHeading(item, item.part)
    else if (item.kind === 'open') this.open(item)
    else if (item.kind === 'close') this.close(item)
    else this.endSection()
  }

  /** The innermost container that has an end of its own. */
  private get parent(): Container | undefined {
    return this.frames.findLast(({ closed }) => closed)?.container
  }

  private append(content: Content): void {
    const siblings = this.frames.at(-1)?.children ?? this.children
    siblings.push(content)
  }

  private addFence(fence: F): void {
    const containers = this.frames.map(({ container }) => container)
    const { headings, leadIn } = this
    const block = { ...fence, kind: 'block' as const, containers, headings, leadIn }
    this.fences.push(block)
    this.append(block)
    this.leadIn = ''
  }

  private addProse(text: string): void {
    this.append({ kind: 'prose', text })
    this.leadIn = text
  }

  private addHeading({ depth, text }: Heading, part: number): void {
    // In Docsify and Quarto, the headings in a group are its tabs.
    if (this.parent && isTabGroup(this.parent)) {
      const tag = makeTag('divider', 'tab', { text })
      this.open({ kind: 'open', tag, values: {}, closesItself: false, part, start: 0, end: 0 })
      return
    }
    this.endSection()
    this.headings = [...this.headings.filter((outer) => outer.depth < depth), { depth, text }]
    this.append({ kind: 'prose', text })
    this.leadIn = ''
  }

  private open(opened: Opened): void {
    const { tag, values, part, start, end } = opened
    const closed = this.pairs.get(opened)
    if (!closed && (opened.closesItself || !divides(tag, this.parent))) return
    if (!closed && !this.frames.at(-1)?.closed) this.pop()
    if (this.frames.length === DEEPEST) return
    const place = { opening: { part, start, end }, closing: closed, values }
    const children: Content[] = []
    const [label = ''] = labelsOf(tag)
    const container = { ...tag, kind: 'container' as const, label, children, place }
    this.append(container)
    this.frames.push({ container, children, closed, headings: this.headings })
  }

  private close(closing: Closed): void {
    const depth = this.frames.findLastIndex(({ closed }) => closed === closing)
    if (depth < 0 && /tab/i.test(closing.name)) this.endSection()
    while (depth >= 0 && this.frames.length > depth) this.pop()
  }

  /** Outside a group, nothing else says where the last tab ends. */
  private endSection(): void {
    if (!this.frames.at(-1)?.closed && !(this.parent && isTabGroup(this.parent))) this.pop()
  }

  private pop(): void {
    const { container, headings = this.headings } = this.frames.pop() ?? {}
    this.headings = headings
    const summary = container?.children.filter(isContainer).find(({ name }) => name === 'summary')
    if (container && summary) container.label = textIn(summary)
  }
}

export function assemblePage<F extends PlacedFence>(parts: readonly Part<F>[]): Page<F & Block> {
  const items = parts.flatMap(itemsOf)
  const assembler = new Assembler<F>(pairTags(items))
  for (const item of items) assembler.add(item)
  return { fences: assembler.fences, children: assembler.children }
}
