// Moves comments from inside a command, where they break it, to the lines above it.
import type { Layout } from '../../shell/bash/layout.js'
import { continuesCommand } from '../../shell/bash/lost-lines.js'
import { afterBlanks, lineEnd, lineStart } from '../../shell/bash/offsets.js'
import type { Edit } from '../../text/diagnostic.js'
import { insert } from '../rule.js'

export interface Comment {
  /** With its `#`, `//` or `/*`. */
  readonly typed: string
  /** The option, header or key on its line, if there is just one. It becomes the label. */
  readonly about: string | undefined
}

const MARKERS = /^(?:#+|\/\/+|\/\*+)|\*\/$|\\$/g
/** It means something only on its own line. */
const FOR_HIGHLIGHTER = /highlight-(?:next-line|start|end)|\[!code /
/** An option or a member that is commented out says itself what it is about. */
const NAMES_ITSELF = /^(?:--?[A-Za-z]|"[^"]*":)/

const POINTS_AT_NEIGHBOUR =
  /^\W*(?:optional|required)\W*$|\b(?:th(?:is|ese) (?:one|line|header|field|option|flag|param)|above|below|following|(?:next|previous) line)/i

export const lacksSubject = ({ typed, about }: Comment): boolean =>
  about === undefined && !NAMES_ITSELF.test(typed.trim().replace(MARKERS, '').trim())

/** Whether a comment still says the same once it stands above the command. */
export const survivesMove = (comment: Comment): boolean =>
  !lacksSubject(comment) || !POINTS_AT_NEIGHBOUR.test(comment.typed.slice(0, 400))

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
      .map((line, index) =>
        !about || index > 0 || NAMES_ITSELF.test(line) ? line : `${about}: ${line}`,
      ),
  )
  return insert(start, lines.map((line) => `${indentation}# ${line}\n`).join(''))
}
