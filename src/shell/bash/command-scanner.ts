import { ANGLE_PLACEHOLDER, TEMPLATE_PLACEHOLDER } from '../../request/placeholder.js'
import { MAX_DEPTH } from '../../text/limits.js'
import { readBackslash } from './backslash.js'
import { findHeredocEnd, type Heredoc, readHeredocOpener } from './heredoc.js'
import { type Marks, noMarks } from './marks.js'
import { beforeBlanks, lineEnd, matchAt, matchEnd } from './offsets.js'

/** `{api key}`, `{name|id}` and `[your key]`, which a shell would split. */
const SPLIT_PLACEHOLDER =
  /\{[A-Za-z][\w.-]{0,40}(?:[ |][\w.-]{1,40}){1,6}\}|\[[Yy]our [\w -]{1,76}\]/
const PLACEHOLDER = new RegExp(
  [ANGLE_PLACEHOLDER, TEMPLATE_PLACEHOLDER, SPLIT_PLACEHOLDER]
    .map(({ source }) => source)
    .join('|'),
  'uy',
)
const SPECIAL = /[\n\\'"`$#<{[()]/g
const SPECIAL_IN_QUOTES = /[\\"`$]/g
const SPECIAL_IN_HEREDOC = /[\\`$]/g
const SUBSTITUTION = /`|\$\(\(|\$[({]|\(/y
const PARAMETER_CUT_SHORT = /\$\{\w+["']/y
const SECOND_PROMPT = /> +(?=--?[A-Za-z]|["']?https?:)/y

/**
 * Finds where a command ends and which of its characters are quoted. That much is needed before the
 * parser runs: to set pasted output aside, and to name a slip where the parser would only see its
 * effects. It reads past a slip as the author meant it.
 */
export class CommandScanner {
  readonly marks: Marks = noMarks()
  private position = 0
  private commandStart = 0
  private heredocs: Heredoc[] = []

  constructor(private readonly source: string) {}

  /** Returns where the command's text ends, and the end of its last line, heredocs included. */
  scan(start: number): { textEnd: number; end: number } {
    this.position = start
    this.commandStart = start
    this.scanCode(undefined, 0)
    const textEnd = this.position
    this.skipHeredocs(0)
    return { textEnd, end: this.position }
  }

  /** Moves to the next of these characters, and returns it. */
  private seek(characters: RegExp): string | undefined {
    const end = matchEnd(characters, this.source, this.position)
    this.position = end < 0 ? this.source.length : end - 1
    return this.source[this.position]
  }

  private giveUp(mark: 'unclosed' | 'tooDeep', start: number, length: number): void {
    if (!this.marks.tooDeep) this.marks[mark] ??= { start, end: start + length }
    this.position = this.source.length
    this.heredocs = []
  }

  /** Scans to the end of the command, or past the `)` that closes the parenthesis at `opened`. */
  private scanCode(opened: number | undefined, depth: number): void {
    const { source, marks } = this
    const isOutermost = opened === undefined
    let bareStart = this.position
    const endBareRun = (end: number): void => {
      if (isOutermost && end > bareStart) marks.bare.push({ start: bareStart, end })
    }
    for (let character = this.seek(SPECIAL); character; character = this.seek(SPECIAL)) {
      const at = this.position
      if (character === ')' && !isOutermost) {
        this.position++
        return
      }
      if (character === '\n' && isOutermost && !this.endsWithOperator(bareStart, at)) break
      if (this.skipConstruct(character, depth)) {
        endBareRun(at)
        bareStart = this.position
      } else this.position++
    }
    endBareRun(this.position)
    if (isOutermost) return
    // Without its parenthesis, the quote that was meant to end the argument opens a string inside.
    if (marks.unclosed && !source.includes(')', opened)) marks.unclosed = undefined
    this.giveUp('unclosed', opened, source[opened] === '$' ? 2 : 1)
  }

  private endsWithOperator(from: number, to: number): boolean {
    const end = beforeBlanks(this.source, to)
    return end > from && (this.source[end - 1] === '|' || this.source.endsWith('&&', end))
  }

  /** Steps over whatever starts here. Returns false for a character that is ordinary after all. */
  private skipConstruct(character: string, depth: number): boolean {
    const { source, marks, position: start } = this
    if (character === '\n') {
      this.skipHeredocs(depth)
      this.position = Math.min(this.position + 1, source.length)
    } else if (character === '\\') this.skipBackslash()
    else if (character === '#' && this.startsWord(start)) {
      this.position = lineEnd(source, start)
      if (depth === 0) marks.comments.push({ start, end: this.position })
    } else if (this.skipQuotes(character, depth)) {
      if (depth === 0) marks.quoted.push({ start, end: this.position })
    } else return this.skipPlaceholder() || this.skipSubstitution(depth) || this.skipHeredocOpener()
    return true
  }

  private startsWord(at: number): boolean {
    return at === 0 || (/[\s;&|(]/.test(this.source.charAt(at - 1)) && !this.followsEscape(at))
  }

  private followsEscape(at: number): boolean {
    if (this.source[at - 2] !== '\\') return false
    return this.source[at - 1] !== '\n' || /\S/.test(this.source.charAt(at - 3))
  }

  private skipBackslash(): void {
    const { source, marks } = this
    const { resumeAt, slip } = readBackslash(source, this.position, this.commandStart)
    this.position = Math.min(resumeAt, source.length)
    if (slip) marks.slips.push(slip)
    else if (marks.prompts.length > 0 && source[resumeAt - 1] === '\n') {
      this.position = Math.max(resumeAt, matchEnd(SECOND_PROMPT, source, resumeAt))
      if (this.position > resumeAt) marks.prompts.push({ start: resumeAt, end: this.position })
    }
  }

  private skipQuotes(character: string, depth: number): boolean {
    if (character === '"') this.skipDoubleQuotes(depth)
    else if (character === "'") this.skipToUnescaped(/'/g, 1)
    else if (this.source.startsWith("$'", this.position)) this.skipToUnescaped(/\\.|'/gs, 2)
    else return false
    return true
  }

  private skipToUnescaped(escapeOrEnd: RegExp, openerLength: number): void {
    const start = this.position
    let found = matchAt(escapeOrEnd, this.source, start + openerLength)
    while (found && found[0].length > 1) found = escapeOrEnd.exec(this.source)
    if (found) this.position = found.index + 1
    else this.giveUp('unclosed', start, openerLength)
  }

  private skipDoubleQuotes(depth: number): void {
    const start = this.position++
    for (let found = this.seek(SPECIAL_IN_QUOTES); found; found = this.seek(SPECIAL_IN_QUOTES)) {
      if (found === '"') {
        this.position++
        return
      }
      this.skipExpansion(found, depth)
    }
    this.giveUp('unclosed', start, 1)
  }

  private skipExpansion(character: string, depth: number): void {
    if (character === '\\') this.position += 2
    else if (!this.skipPlaceholder() && !this.skipSubstitution(depth)) this.position++
  }

  private skipPlaceholder(): boolean {
    const start = this.position
    const end = matchEnd(PLACEHOLDER, this.source, start)
    if (end < 0) return false
    this.marks.placeholders.push({ start, end })
    this.position = end
    return true
  }

  private skipSubstitution(depth: number): boolean {
    const { source, position: start } = this
    const opener = matchAt(SUBSTITUTION, source, start)?.[0]
    if (opener === undefined) return false
    if (depth >= MAX_DEPTH) this.giveUp('tooDeep', start, opener.length)
    else if (opener === '`') {
      this.skipToUnescaped(/\\.|`/gs, 1)
      const isComment = depth === 0 && source[start + 1] === '#'
      if (isComment) this.marks.comments.push({ start, end: this.position })
    } else if (matchEnd(PARAMETER_CUT_SHORT, source, start) >= 0) this.giveUp('unclosed', start, 2)
    else if (opener === '${') this.skipBalanced('{', '}', depth)
    else if (opener === '$((') this.skipBalanced('(', ')', depth)
    else {
      this.position += opener.length
      this.scanCode(start, depth + 1)
    }
    return true
  }

  private skipBalanced(open: string, close: string, depth: number): void {
    const { source, position: start } = this
    let level = 0
    for (this.position++; this.position < source.length; ) {
      const character = source[this.position]
      if (character === '"') this.skipDoubleQuotes(depth + level)
      else this.position += character === '\\' ? 2 : 1
      if (character === open) level++
      else if (character === close && --level === 0) return
      if (depth + level > MAX_DEPTH) this.giveUp('tooDeep', start, 2)
    }
    this.giveUp('unclosed', start, 2)
  }

  private skipHeredocOpener(): boolean {
    if (this.source.startsWith('<<<', this.position)) {
      this.position += 3
      return true
    }
    const heredoc = readHeredocOpener(this.source, this.position)
    if (!heredoc) return false
    this.heredocs.push(heredoc)
    this.position = heredoc.end
    return true
  }

  /** From the end of a line, to the end of the last heredoc that the line opened. */
  private skipHeredocs(depth: number): void {
    for (const heredoc of this.heredocs.splice(0)) {
      const start = this.position
      const end = findHeredocEnd(this.source, start, heredoc)
      if (end === undefined) this.giveUp('unclosed', heredoc.start, heredoc.end - heredoc.start)
      else {
        this.position = end
        if (heredoc.expands) this.scanHeredoc(start, end, depth)
      }
    }
  }

  /** The body gets a scanner of its own, because nothing in it can reach past the delimiter. */
  private scanHeredoc(start: number, end: number, depth: number): void {
    const body = new CommandScanner(this.source.slice(0, end))
    body.position = start
    for (let found = body.seek(SPECIAL_IN_HEREDOC); found; found = body.seek(SPECIAL_IN_HEREDOC)) {
      body.skipExpansion(found, depth)
    }
    const { tooDeep, unclosed, placeholders } = body.marks
    for (const placeholder of placeholders) this.marks.placeholders.push(placeholder)
    const problem = tooDeep ?? unclosed
    if (!problem) return
    this.giveUp(tooDeep ? 'tooDeep' : 'unclosed', problem.start, problem.end - problem.start)
  }
}
