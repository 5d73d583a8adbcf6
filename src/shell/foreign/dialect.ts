import type { Parts } from './cursor.js'

/** What cmd and PowerShell do differently. The patterns are sticky, and the methods move the cursor. */
export interface Dialect {
  readonly prompt: RegExp
  /** With its line break, and the prompt that a terminal shows on the next line. */
  readonly continuation: RegExp
  /** Between two commands on one line. */
  readonly separator: RegExp
  /** Where a comment starts after a command. */
  readonly comment: RegExp
  /** A line below a request that is surely a command, and not output. */
  readonly otherCommand: RegExp
  /** Translates an assignment, a comment or a directive, if one starts here. */
  readSetting(): boolean
  /** Translates the start of a command that feeds a pipe, if one starts here. */
  readInput(): boolean
  /** Undefined for syntax that stands for no argument. */
  readWord(): Parts | undefined
}
