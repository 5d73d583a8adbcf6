// Where the parts of a spec stand in its text.
import { visit } from 'jsonc-parser'
import { isJsonFile, parseSpec, parseYaml } from '../../config/openapi-file.js'
import { isNode, type Node } from '../../openapi/node.js'
import type { Span } from '../../text/diagnostic.js'

export interface Outline {
  readonly root: unknown
  /** Of each object and list. A YAML block ends somewhere before the next key. */
  readonly spans: ReadonlyMap<unknown, Span>
  /** The objects and lists that a YAML alias repeats. */
  readonly aliased: ReadonlySet<unknown>
  /** The strings that mention curl, with their quotes or the `|` before them. */
  readonly strings: readonly PlacedString[]
}

export interface PlacedString extends Span {
  readonly parent: Node
  readonly key: string
  readonly value: string
}

interface YamlNode extends Span {
  readonly value: unknown
}

const BEFORE_NODE = /(?:\s+|#.*|[&!][^\s,[\]{}]*)*/y
const COLON = /\s*:/y

const mentionsCurl = (value: unknown): value is string =>
  typeof value === 'string' && value.includes('curl')

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : undefined
}

function* stringsIn(
  parent: Node,
  children: readonly YamlNode[],
  text: string,
): Iterable<PlacedString> {
  for (let index = 0; index < children.length; index++) {
    const name = children[index]
    // A key may lack a value, as in `{ a, b: 1 }`.
    const child = name && endOf(COLON, text, name.end) !== undefined && children[++index]
    if (!child || !mentionsCurl(child.value) || typeof name.value !== 'string') continue
    const start = endOf(BEFORE_NODE, text, child.start) ?? child.start
    if (text[start] === '*') continue
    yield { parent, key: name.value, value: child.value, start, end: child.end }
  }
}

function outlineYaml(path: string, text: string): Outline {
  const spans = new Map<unknown, Span>()
  const strings: PlacedString[] = []
  const aliased = new Set<unknown>()
  const open: { start: number; children: YamlNode[] }[] = []
  const root = parseYaml(path, text, (event, { position, result: value }) => {
    if (event === 'open') {
      open.push({ start: position, children: [] })
      return
    }
    const { start = 0, children = [] } = open.pop() ?? {}
    open.at(-1)?.children.push({ value, start, end: position })
    if (typeof value !== 'object' || value === null) return
    const span = { start: endOf(BEFORE_NODE, text, start) ?? start, end: position }
    if (text[span.start] === '*') aliased.add(value)
    // The parser also gives a value twice where it first took that for a key.
    if (spans.has(value) || aliased.has(value)) return
    spans.set(value, span)
    if (isNode(value)) strings.push(...stringsIn(value, children, text))
  })
  return { root, spans, aliased, strings }
}

function outlineJson(path: string, text: string): Outline {
  const root = parseSpec(path, text)
  const spans = new Map<unknown, Span>()
  const strings: PlacedString[] = []
  const open: { value: unknown; start: number }[] = []
  const begin = (start: number, pathOf: () => (string | number)[]): void => {
    const parent = open.at(-1)?.value as Node | undefined
    open.push({ value: open.length > 0 ? parent?.[pathOf().at(-1) ?? ''] : root, start })
  }
  const end = (offset: number): void => {
    const { value, start = 0 } = open.pop() ?? {}
    spans.set(value, { start, end: offset + 1 })
  }
  visit(text, {
    onObjectBegin: (start, _length, _line, _column, pathOf) => begin(start, pathOf),
    onArrayBegin: (start, _length, _line, _column, pathOf) => begin(start, pathOf),
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue(value, start, length, _line, _column, pathOf) {
      const parent = open.at(-1)?.value
      if (!mentionsCurl(value) || !isNode(parent)) return
      strings.push({ parent, key: String(pathOf().at(-1)), value, start, end: start + length })
    },
  })
  return { root, spans, aliased: new Set(), strings }
}

export function readOutline(path: string, text: string): Outline {
  const outline = isJsonFile(path) ? outlineJson(path, text) : outlineYaml(path, text)
  // Of a repeated key, the last value counts.
  const strings = outline.strings.filter(({ parent, key, value }) => parent[key] === value)
  return { ...outline, strings }
}
