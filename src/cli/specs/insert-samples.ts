// Adds samples to the text of a spec, so that its comments, order and layout stay.
import { isDeepStrictEqual } from 'node:util'
import { loadYaml, parseSpec } from '../../config/openapi-file.js'
import { listOf, type Node } from '../../openapi/node.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import type { Outline } from './outline.js'

export interface CodeSample {
  readonly lang: string
  readonly label: string
  readonly source: string
}

export interface Addition {
  /** The operation, as a part of the outline. */
  readonly node: Node
  /** Where the operation has its samples, or is to get them. */
  readonly key: string
  readonly samples: readonly CodeSample[]
}

export const toYaml = (value: unknown): string =>
  loadYaml().dump(value, { lineWidth: -1, noRefs: true }).trimEnd()

const lineStartOf = (text: string, offset: number): number => {
  let start = offset
  while (start > 0 && !/[\r\n]/.test(text.charAt(start - 1))) start--
  return start
}

const indentOf = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartOf(text, offset), offset + 1))?.[0] ?? ''

/** After the last line of a YAML block, and before the blank lines and comments that follow it. */
function appendToBlock(text: string, { start, end }: Span, added: unknown): Edit {
  const column = start - lineStartOf(text, start)
  let at = start
  for (const { 0: line, index } of text.slice(start, end).matchAll(/[^\r\n]+/g)) {
    const indent = line.search(/\S/)
    const isOutside = indent < 0 || (index > 0 && indent <= column && line[indent] === '#')
    if (!isOutside) at = start + index + line.length
  }
  // The block may end in a value that a comment follows.
  at += text.slice(at).search(/[\r\n]|$/)
  const lines = toYaml(added).replace(/^(?=.)/gm, ' '.repeat(column))
  return { start: at, end: at, text: `\n${lines}` }
}

/** Inside `{ }` or `[ ]`, as JSON, which is YAML too. */
function appendToFlow(text: string, { start, end }: Span, added: unknown): Edit {
  const inside = text.slice(start + 1, end - 1)
  const content = inside.trimEnd()
  const at = start + 1 + content.length
  const comma = content === '' || content.endsWith(',') ? '' : ','
  if (!/^[ \t]*[\r\n]/.test(inside) || content === '') {
    return {
      start: at,
      end: at,
      text: `${comma}${comma && ' '}${JSON.stringify(added).slice(1, -1)}`,
    }
  }
  const outer = indentOf(text, start)
  const step = indentOf(text, start + 1 + inside.search(/\S/)).slice(outer.length) || '  '
  const lines = JSON.stringify(added, undefined, step).slice(1, -2)
  return { start: at, end: at, text: comma + lines.replaceAll('\n', `\n${outer}`) }
}

function editFor({ node, key, samples }: Addition, text: string, { spans }: Outline): Edit[] {
  const [holder, added] = key in node ? [node[key], samples] : [node, { [key]: samples }]
  const span = spans.get(holder)
  if (!span) return []
  const append = /[[{]/.test(text.charAt(span.start)) ? appendToFlow : appendToBlock
  return [append(text, span, added)]
}

/**
 * The new text, or undefined if that would not read as the old spec with these samples. It adds them
 * to the outline's values too.
 */
export function insertSamples(
  path: string,
  text: string,
  outline: Outline,
  additions: readonly Addition[],
): string | undefined {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  const edits = additions
    .flatMap((addition) => editFor(addition, text, outline))
    .map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', lineEnd) }))
  const written = applyEdits(text, edits)
  for (const { node, key, samples } of additions) {
    Object.assign(node, { [key]: [...listOf(node[key]), ...samples] })
  }
  try {
    return isDeepStrictEqual(parseSpec(path, written), outline.root) ? written : undefined
  } catch {
    return undefined
  }
}
