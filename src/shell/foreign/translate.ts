import type { Edit, Span } from '../../text/diagnostic.js'
import { promptLength } from '../bash/line-kinds.js'
import { quotePieces } from '../bash/quote.js'
import { cmd } from './cmd.js'
import { Cursor, textOf } from './cursor.js'
import type { Dialect } from './dialect.js'
import { powershell } from './powershell.js'
import type { Shell } from './signs.js'

/** Edits that turn the block into bash and keep its layout, or the part that has no translation. */
export type Translation = { readonly edits: Edit[] } | { readonly refused: Span }

const DIALECTS: Record<Shell, (cursor: Cursor) => Dialect> = { cmd, powershell }

const CURL =
  /(?:& +)?(?:(?:[A-Z]:|\.)\\(?:[\w.-]+\\)*)?curl(?:\.exe)?(?=\s|$)|& +(["'])[^"'\n]*curl(?:\.exe)?\1/iy
const REDIRECTION = /\d?>&\d|\d?>>?|<(?![\w<])|<(?=[\w./\\-]+(?:\s|$))/y
const TAKES_OUTPUT_FILE = /^(?:\d?>>?|-[a-zA-Z]*[oDc]|--(?:output|dump-header|cookie-jar|stderr))$/
/** Programs that bash does not have. */
const WINDOWS_FILTER = /(?:findstr|find|more|clip|select|[a-z]+-[a-z]+)(?=\s|$)|[%?] /iy

class Translator {
  constructor(
    private readonly cursor: Cursor,
    private readonly dialect: Dialect,
  ) {}

  /** Returns whether the line runs curl. */
  readLine(followsCurl: boolean): boolean {
    const { cursor, dialect } = this
    const hasPrompt = this.readPrompt()
    let hasCurl = false
    do {
      cursor.take(/[ \t]*/y)
      hasCurl = this.readStatement(followsCurl && !hasPrompt) || hasCurl
      cursor.take(/[ \t]*/y)
    } while (cursor.take(/&&|\|\|/y) || cursor.replace(dialect.separator, ';'))
    cursor.take(/[^\n]*\n?/y)
    return hasCurl
  }

  /** A prompt with nothing after it, as at the end of a pasted session, goes. */
  private readPrompt(): boolean {
    const { cursor, dialect } = this
    const bashPrompt = promptLength(cursor.peek(/.{0,200}/y)?.[0] ?? '')
    cursor.position += bashPrompt
    cursor.take(/[ \t]*/y)
    const start = cursor.position
    if (!cursor.take(dialect.prompt)) return bashPrompt > 0
    cursor.rewrite(start, cursor.peek(/\n|$/y) ? '' : '$ ')
    return true
  }

  /** Returns whether it runs curl. Output is left as it is, for the bash reader to set aside. */
  private readStatement(mayBeOutput: boolean): boolean {
    const { cursor, dialect } = this
    if (cursor.peek(/[\n#]|$/y) || dialect.readSetting()) return false
    const isCommand =
      cursor.replace(CURL, 'curl') || cursor.peek(/--?[A-Za-z]/y) || dialect.readInput()
    if (isCommand) this.readArguments()
    else if (!mayBeOutput || cursor.peek(dialect.otherCommand)) cursor.refuse()
    return Boolean(isCommand)
  }

  private readArguments(): void {
    const { cursor, dialect } = this
    let previous = ''
    for (this.skipBlanks(); !cursor.peek(/\n|$|&&|\|\|/y); this.skipBlanks()) {
      if (cursor.peek(dialect.separator) || cursor.peek(dialect.comment)) return
      if (cursor.take(/\|[ \t\n]*/y)) this.readStage()
      else previous = cursor.take(REDIRECTION)?.[0] ?? this.readWord(previous)
    }
  }

  private readStage(): void {
    const { cursor } = this
    this.skipBlanks()
    if (cursor.replace(CURL, 'curl') || cursor.replace(/ConvertFrom-Json\b/iy, 'jq .')) return
    if (cursor.peek(WINDOWS_FILTER)) cursor.refuse()
  }

  private readWord(previous: string): string {
    const { cursor, dialect } = this
    const start = cursor.position
    if (TAKES_OUTPUT_FILE.test(previous) && cursor.replace(/(?:NUL|\$null)(?!\S)/iy, '/dev/null')) {
      return ''
    }
    const parts = dialect.readWord()
    if (cursor.position === start) cursor.refuse()
    cursor.rewrite(start, parts ? quotePieces(parts) : '')
    return textOf(parts ?? [])
  }

  /** A backslash passes too, since examples for Windows often keep the ones of bash. */
  private skipBlanks(): void {
    const { cursor, dialect } = this
    for (;;) {
      const isSpaced = /[ \t]/.test(cursor.take(/[ \t]*/y)?.[0] ?? '')
      const isContinued =
        cursor.take(/\\\n/y) || cursor.replace(dialect.continuation, isSpaced ? '\\\n' : ' \\\n')
      if (!isContinued) return
    }
  }
}

/** Reads `source`, whose lines end in LF, as that shell would. */
export function translate(source: string, shell: Shell): Translation {
  const cursor = new Cursor(source)
  const translator = new Translator(cursor, DIALECTS[shell](cursor))
  let followsCurl = false
  while (!cursor.isAtEnd) followsCurl = translator.readLine(followsCurl) || followsCurl
  return cursor.refused ? { refused: cursor.refused } : { edits: cursor.edits }
}
