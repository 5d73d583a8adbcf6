// Edits code that some highlighter has drawn. It removes none of the host's nodes, since React and
// Vue hold on to theirs.
import type { Filling, TabTemplate } from '../../values/template.js'

const REMOVED = 'data-remark-curl-removed'

interface Position {
  readonly node: Text
  readonly offset: number
}

function positionsIn(pre: Element): Position[] {
  const positions: Position[] = []
  const walker = document.createTreeWalker(pre.querySelector('code') ?? pre, NodeFilter.SHOW_TEXT)
  while (walker.nextNode()) {
    const node = walker.currentNode as Text
    // Line numbers are hidden from screen readers.
    const hidden = node.parentElement?.closest('[aria-hidden=true]')
    if (hidden && pre.contains(hidden)) continue
    for (let offset = 0; offset < node.length; offset++) positions.push({ node, offset })
  }
  return positions
}

/**
 * Where each character of the code stands on the page, or undefined if `pre` shows other code.
 * Highlighters draw lines as elements and tabs as spaces, so white space may have no position.
 */
export function locate(code: string, pre: Element): (Position | undefined)[] | undefined {
  const located: (Position | undefined)[] = []
  const isBlank = (character = ''): boolean => /\s/.test(character)
  for (const position of positionsIn(pre)) {
    const shown = position.node.data[position.offset]
    const isLeftOut = (next?: string): boolean =>
      next !== shown && (isBlank(shown) ? next === '\n' : isBlank(next))
    while (isLeftOut(code[located.length])) located.push(undefined)
    if (code[located.length] === shown) located.push(position)
    else if (!isBlank(shown)) return undefined
  }
  return code.slice(located.length).trim() === '' ? located : undefined
}

function valueElement({ text, hole }: Filling, isMasked: boolean): Node[] {
  const { open = '', close = '' } = hole ?? {}
  const value = document.createElement('span')
  value.className = 'remark-curl-value'
  value.textContent = text.slice(open.length, text.length - close.length)
  if (isMasked) {
    // The text stays, without a size, so that a selection copies it.
    const secret = document.createElement('span')
    secret.setAttribute('aria-hidden', 'true')
    secret.append(...value.childNodes)
    value.append(secret)
    value.toggleAttribute('data-masked')
  }
  return [new Text(open), value, new Text(close)]
}

/** The outermost element that has nothing left to show, which is the line. */
function emptiedLine({ node }: Position, pre: Element): HTMLElement | undefined {
  let line: HTMLElement | undefined
  for (
    let at = node.parentElement;
    at && at !== pre && !at.textContent?.trim();
    at = at.parentElement
  )
    line = at
  return line
}

/** Shows the fillings in `pre`, and returns the way to take them out again. */
export function showFillings(
  pre: Element,
  { code, stringAt }: TabTemplate,
  fillings: readonly Filling[],
  masked: ReadonlySet<string | undefined>,
): () => void {
  const located = locate(code, pre) ?? []
  const token = located[stringAt]?.node.parentElement
  const originals = new Map<Text, string>()
  const added: ChildNode[] = []
  const hidden: Element[] = []
  // From the end, so that the earlier positions hold.
  for (const filling of [...fillings].reverse()) {
    const positions = located.slice(filling.start, filling.end).filter((it) => it !== undefined)
    for (const { node, offset } of [...positions].reverse()) {
      if (!originals.has(node)) originals.set(node, node.data)
      node.deleteData(offset, 1)
    }
    const [first] = positions
    if (!filling.hole) {
      const lines = positions.flatMap((it) => emptiedLine(it, pre) ?? [])
      // A blank line may have no text to be found by.
      const next = code.endsWith('\n\n', filling.end) && lines[0]?.nextElementSibling
      hidden.push(...lines, ...(next && !next.textContent?.trim() ? [next] : []))
    } else if (first) {
      // A copy of a string's element gives the value the colour of a string.
      const string =
        token?.tagName === 'SPAN' ? (token.cloneNode() as Element) : document.createElement('span')
      string.append(...valueElement(filling, masked.has(filling.hole.name)))
      const rest = first.node.splitText(first.offset)
      rest.before(string)
      added.push(string, rest)
    }
  }
  for (const line of hidden) line.toggleAttribute(REMOVED, true)
  return () => {
    for (const node of added) node.remove()
    for (const [node, data] of originals) node.data = data
    for (const line of hidden) line.removeAttribute(REMOVED)
  }
}
