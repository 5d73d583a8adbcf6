import type { FeatureUse, Obstacle } from '../request/model.js'
import type { Call } from '../shell/bash/script.js'
import { Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import type { Arguments } from './arguments.js'

/** What the readers of one request share: their input, and what they note on the way. */
export interface Context {
  readonly call: Call
  readonly args: Arguments
  readonly obstacles: Obstacle[]
  readonly features: FeatureUse[]
}

export function obstruct(context: Context, { start, end }: Span, reason: string): undefined {
  context.obstacles.push({ span: { start, end }, reason })
}

export const isStandardInput = (path: Word): boolean =>
  path.text === '-' || path.text === '/dev/stdin'

/** The content of a file that curl is told to read. */
export function fileContent(path: Word, { call }: Pick<Context, 'call'>): Word {
  if (!isStandardInput(path)) return Word.of([{ kind: 'file', path: path.value }], path)
  return call.input ?? Word.of([{ kind: 'stdin' }], path)
}

/** Without spaces and tabs at both ends. Line breaks stay. */
export function withoutBlanks(word: Word): Word {
  let [from, to] = [0, word.text.length]
  while (from < to && ' \t'.includes(word.text.charAt(from))) from++
  while (from < to && ' \t'.includes(word.text.charAt(to - 1))) to--
  return word.slice(from, to)
}

/** The word, with constants written out if their text holds something that curl looks for. */
export function revealing(word: Word, syntax: RegExp): Word {
  if (word.isLiteral) return word
  const written = word.withConstants()
  return syntax.test(written.text) && !syntax.test(word.text) ? written : word
}
