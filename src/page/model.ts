// The page model: what surrounds each block, whichever parser has read the page. Tab groups, shells
// and shown responses are functions of it, so the build, the CLI and the editor agree on them.
import type { Span } from '../text/diagnostic.js'
import type { Fence } from './fence.js'

export interface Page<B extends Block = Block> {
  /** Every fenced code block, in order. */
  readonly fences: readonly B[]
  /** What stands at the top level. */
  readonly children: readonly Content[]
}

export type Content = Block | Container | Prose

/** A fence at its place in a page. */
export interface PlacedFence extends Fence {
  /** The 1-based line of its opening marker, in the text that was parsed. */
  readonly line: number
  /** Whether only blank lines stand between this fence and the one before. */
  readonly followsFence: boolean
}

export interface Block extends PlacedFence {
  readonly kind: 'block'
  /** What it stands in, outermost first. */
  readonly containers: readonly Container[]
  /** The headings that it stands under, outermost first. Blocks of one section share the objects. */
  readonly headings: readonly Heading[]
  /** The last paragraph since the fence or heading before, as plain text. Empty if there is none. */
  readonly leadIn: string
}

export interface Heading {
  readonly depth: number
  readonly text: string
}

/** A paragraph or heading, as plain text. */
export interface Prose {
  readonly kind: 'prose'
  readonly text: string
}

/** What opens a container. */
export interface Tag {
  readonly syntax:
    | 'element' // <Tab>, in HTML, JSX or Vue
    | 'shortcode' // {{< tab >}}
    | 'liquid' // {% tab %}, also in Markdoc
    | 'directive' // :::tab
    | 'comment' // <!-- tabs:start -->
    | 'indented' // === "Go" and !!! note, in MkDocs
    | 'divider' // @tab Go, which lasts until the next one
  readonly name: string
  /** An expression is given by its source. A Vue slot is `slot`. */
  readonly attributes: Readonly<Record<string, string>>
  /** What stands beside the name without a key: `Go` in `:::tab[Go]` or `{{< tab "Go" >}}`. */
  readonly text: string
  /** The punctuation that this syntax lets vary: `:::`, `%` or `===!`. */
  readonly marker: string
}

/** A component, element, shortcode, directive or the like that holds part of the page. */
export interface Container extends Tag {
  readonly kind: 'container'
  /** Its title, or as a tab its label. Empty if it has none. */
  readonly label: string
  readonly children: readonly Content[]
  readonly place: Place
}

/** Where a container stands, for the adapter that edits it. `part` indexes what that adapter gave. */
export interface Place {
  readonly opening: Span & { readonly part: number }
  /** Undefined for a tab that lasts until the next one. `text` is empty for a node of a tree. */
  readonly closing: (Span & { readonly part: number; readonly text: string }) | undefined
  /** Where each attribute's value stands, without its quotes or braces. */
  readonly values: Readonly<Record<string, Span>>
}

/** A page as an adapter hands it over, in order. */
export type Part<F extends PlacedFence = PlacedFence> =
  | { readonly kind: 'fence'; readonly fence: F }
  /** Markdown without fences. Offsets in it count from `start`. */
  | { readonly kind: 'markup'; readonly text: string; readonly start: number }
  /** A container that the adapter's parser has found itself. */
  | { readonly kind: 'open'; readonly tag: Tag; readonly start: number }
  | { readonly kind: 'close'; readonly name: string; readonly start: number }

export const isBlock = (content: Content): content is Block => content.kind === 'block'

export const isContainer = (content: Content): content is Container => content.kind === 'container'

/** The prose in a container, at any depth. */
export function textIn(content: Content): string {
  if (isContainer(content)) return content.children.map(textIn).join(' ').trim()
  return isBlock(content) ? '' : content.text
}

export function blocksIn(content: Content): Block[] {
  if (isContainer(content)) return content.children.flatMap(blocksIn)
  return isBlock(content) ? [content] : []
}
