import type { Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { CommandScanner } from './command-scanner.js'
import { looksLikeCommand, mightBeCommand, promptLength, startsWithCurl } from './line-kinds.js'
import { continuesCommand, findDanglingBackslash, findSlipBefore } from './lost-lines.js'
import type { Marks } from './marks.js'
import { afterBlanks, lineEnd } from './offsets.js'

/** A block sorted into commands, comments, prompts and pasted output. */
export interface Layout extends Readonly<Marks> {
  readonly source: string
  readonly commands: readonly Span[]
  /** Whole lines that were pasted below a command. */
  readonly outputs: readonly Span[]
  /** Whether some of the output could also be a command. */
  readonly hasDoubtfulOutput: boolean
}

interface Command extends Span {
  /** Where its heredocs start, or else its end. */
  readonly textEnd: number
}

class LayoutReader {
  private readonly scanner: CommandScanner
  private readonly commands: Command[] = []
  private readonly outputs: Span[] = []
  /** Lines that start with `#`. They are output if output follows, as Prometheus metrics do. */
  private hashLines: Span[] = []
  private outputStart: number | undefined
  private isPrompted = false
  private followsCurl = false
  private followsBlank = false
  private hasDoubtfulOutput = false

  constructor(private readonly source: string) {
    this.scanner = new CommandScanner(source)
  }

  read(): Layout {
    const { source, commands, outputs } = this
    for (let start = 0; start < source.length; ) start = this.readLine(start) + 1
    const last = this.hashLines.at(-1)
    if (last && this.outputStart !== undefined) this.addOutput(last)
    this.keepComments()
    const { hasDoubtfulOutput } = this
    return Object.assign(this.scanner.marks, { source, commands, outputs, hasDoubtfulOutput })
  }

  /** Returns the end of the last line that it read. */
  private readLine(start: number): number {
    const end = lineEnd(this.source, start)
    const line = this.source.slice(start, end)
    const textStart = afterBlanks(this.source, start)
    const text = this.source.slice(textStart, end)
    const { followsBlank } = this
    this.followsBlank = text === '' || (followsBlank && text.startsWith('#'))
    if (text.trim() === '') return end
    if (text.startsWith('#')) {
      this.hashLines.push({ start: textStart, end })
      return end
    }
    const prompt = promptLength(line)
    if (prompt > 0) {
      this.isPrompted = true
      this.scanner.marks.prompts.push({ start, end: start + prompt })
      return this.addCommand(start + prompt)
    }
    if (this.noteLostContinuation(line, start)) {
      // A backslash at the start of this line is the one that the line above lacks.
      return this.addCommand(/^\\ +\S/.test(text) ? textStart + 1 : textStart)
    }
    if (!this.isOutput(text, followsBlank)) return this.addCommand(textStart)
    if (this.outputStart === undefined && !this.isPrompted && mightBeCommand(text)) {
      this.hasDoubtfulOutput = true
    }
    this.addOutput({ start, end })
    return end
  }

  private isOutput(text: string, followsBlank: boolean): boolean {
    if (!this.followsCurl || startsWithCurl(text)) return false
    if (this.isPrompted) return true
    if (this.outputStart === undefined) return !looksLikeCommand(text)
    return !(followsBlank && /^[\w.]/.test(text) && looksLikeCommand(text))
  }

  private noteLostContinuation(line: string, lineStart: number): boolean {
    const { source } = this
    const previous = this.commands.at(-1)
    if (!previous || !this.followsCurl || this.outputStart !== undefined) return false
    const text = { start: previous.start, end: previous.textEnd }
    const nextStart = lineStart + line.length + 1
    const next = source.slice(nextStart, lineEnd(source, nextStart))
    if (!continuesCommand(source.slice(text.start, text.end), line, next)) return false

    const { slips, comments } = this.scanner.marks
    const last = slips.at(-1)
    if (last?.kind === 'last' && last.start >= text.start) slips.pop()
    const trailing = comments.at(-1)
    const comment = trailing?.end === text.end ? trailing : this.hashLines[0]
    // After a heredoc, the lost arguments belong on an earlier line.
    const canJoin = previous.end === text.end
    slips.push(
      comment ? { ...comment, kind: 'comment' } : findSlipBefore(source, text, lineStart, canJoin),
    )
    return true
  }

  private noteDanglingBackslash(text: Span): void {
    const { slips, comments, unclosed } = this.scanner.marks
    const start = unclosed ? undefined : findDanglingBackslash(this.source, text)
    if (start === undefined) return
    const isExplained = [slips.at(-1), comments.at(-1)].some((span) => span && span.end > start)
    if (!isExplained) slips.push({ kind: 'last', start, end: start + 1 })
  }

  private addCommand(start: number): number {
    this.keepComments()
    this.outputStart = undefined
    const { textEnd, end } = this.scanner.scan(start)
    this.commands.push({ start, textEnd, end })
    this.noteDanglingBackslash({ start, end: textEnd })
    this.followsCurl ||= /\bcurl\b/.test(this.source.slice(start, end))
    return end
  }

  private addOutput({ start, end }: Span): void {
    if (this.outputStart !== undefined) this.outputs.pop()
    this.outputStart ??= this.hashLines[0]?.start ?? start
    this.outputs.push({ start: this.outputStart, end })
    this.hashLines = []
  }

  private keepComments(): void {
    for (const line of this.hashLines.splice(0)) this.scanner.marks.comments.push(line)
  }
}

export function readLayout(source: string): Layout {
  return new LayoutReader(source).read()
}

/** The block as a shell should see it. Every offset is the same as in the source. */
export function shellText({ source, prompts, outputs, comments, placeholders }: Layout): string {
  if (prompts.length + outputs.length + comments.length + placeholders.length === 0) return source
  const fill = (spans: readonly Span[], filler: string): (Span & { text: string })[] =>
    spans.map(({ start, end }) => ({ start, end, text: filler.repeat(end - start) }))
  const backtickComments = comments.filter(({ start }) => source[start] === '`')
  return applyEdits(source, [
    ...fill([...prompts, ...outputs, ...backtickComments], ' '),
    ...fill(placeholders, '_'),
  ])
}
