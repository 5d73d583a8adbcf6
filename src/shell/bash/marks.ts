import type { Span } from '../../text/diagnostic.js'

/** A backslash that was meant to continue the command and does not, or the other way round. */
export interface Slip extends Span {
  readonly kind:
    | 'space'
    | 'doubled'
    | 'mid-line'
    | 'glued'
    | 'comment'
    | 'blank'
    | 'missing'
    | 'mistyped'
    | 'escaped-newline'
    | 'last'
    | 'before-command'
}

/** What scanning finds, in source order. */
export interface Marks {
  /** Runs outside any quotes or substitution. */
  readonly bare: Span[]
  /** Outermost quoted strings, with their quotes. */
  readonly quoted: Span[]
  readonly comments: Span[]
  /** Placeholders that a shell would take for syntax. */
  readonly placeholders: Span[]
  readonly prompts: Span[]
  readonly slips: Slip[]
  /** The quote, substitution or heredoc that never ends. */
  unclosed: Span | undefined
  tooDeep: Span | undefined
}

export const noMarks = (): Marks => ({
  bare: [],
  quoted: [],
  comments: [],
  placeholders: [],
  prompts: [],
  slips: [],
  unclosed: undefined,
  tooDeep: undefined,
})
