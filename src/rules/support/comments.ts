// Moves comments from inside a command, where they break it, to the lines above it.
import type { Layout } from '../../shell/bash/layout.js'
import { continuesCommand } from '../../shell/bash/lost-lines.js'
import { afterBlanks, lineEnd, lineStart } from '../../shell/bash/offsets.js'
import type { Edit } from '../../text/diagnostic.js'
import { insert } from '../rule.js'

export interface Comment {
  /** With its `#`, `//` or `/*`. */
  readonly typed: string
  /** The option, header or key that it stood beside. */
  readonly about: string
}

const MARKERS = /^(?:#+|\/\/+|\/\*+)|\*\/$|\\$/g
/** It means something only on its own line. */
const FOR_HIGHLIGHTER = /highlight-(?:next-line|start|end)|\[!code /
/** An option or a member that is commented out says itself what it is about. */
const NAMES_ITSELF = /^(?:--?[A-Za-z]|"[^"]*":)/

/** The comments as lines above the command in which `offset` lies. */
export function commentsAbove(
  { source, commands }: Layout,
  offset: number,
  comments: readonly Comment[],
): Edit | undefined {
  const command = commands.findLast(
    ({ start }) =>
      start <= offset && !continuesCommand('', ` ${source.slice(start, lineEnd(source, start))}`),
  )
  if (!command || comments.some(({ typed }) => FOR_HIGHLIGHTER.test(typed))) return undefined
  const start = lineStart(source, command.start)
  const indentation = source.slice(start, afterBlanks(source, start))
  const lines = comments.flatMap(({ typed, about }) =>
    typed
      .trim()
      .replace(MARKERS, '')
      .split('\n')
      .map((line) => line.trim().replace(/^\*(?: |$)/, ''))
      .filter(Boolean)
      .map((line, index) => (index > 0 || NAMES_ITSELF.test(line) ? line : `${about}: ${line}`)),
  )
  return insert(start, lines.map((line) => `${indentation}# ${line}\n`).join(''))
}
