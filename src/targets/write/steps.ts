import type { Doc, Paragraph } from '../../print/doc.js'
import type { Program, Request } from '../../request/model.js'
import type { Constant } from '../../request/value.js'
import type { Scope } from './scope.js'

export interface StepWriter {
  readonly scope: Scope
  /** What starts a line comment. */
  readonly commentMark: string
  /** For a language that gives some text a meaning even in a comment. */
  escapeComment?(text: string): string
  declareConstant(name: string, constant: Constant): Doc
  /** Whatever it hoists into the scope is put above the paragraphs that it returns. */
  request(request: Request): readonly Paragraph[]
}

/** Characters that would end a line comment in some language, or hide what follows. */
const UNSAFE_IN_COMMENT = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]/g

/** The body of a program: each comment stays with what follows it, and constants stand together. */
export function writeSteps({ steps }: Program, writer: StepWriter): Paragraph[] {
  const { scope } = writer
  const written: Paragraph[] = []
  let constants: Doc[] = []
  const comments: Doc[] = []
  for (const step of steps) {
    if (step.kind === 'comment') {
      const text = step.text.replace(UNSAFE_IN_COMMENT, ' ')
      comments.push(`${writer.commentMark} ${writer.escapeComment?.(text) ?? text}`.trimEnd())
    } else if (step.kind === 'constant') {
      const { constant } = step
      scope.once(constant, constant.name, (name) => writer.declareConstant(name, constant))
      for (const statement of [...comments.splice(0), ...scope.take()]) constants.push(statement)
    } else {
      const own = writer.request(step.request)
      written.push(constants)
      constants = []
      for (const run of [scope.take(), ...own]) {
        if (!run.some(Boolean)) continue
        written.push(comments.length > 0 ? [...comments.splice(0), ...run] : run)
      }
    }
  }
  written.push(constants, comments)
  return written
}
