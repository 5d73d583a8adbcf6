// Two programs read an argument in turn. cmd expands `%NAME%` and removes carets outside quotes;
// then curl's C runtime splits the line, by Microsoft's "Parsing C command-line arguments".
import { ANGLE_PLACEHOLDER } from '../../request/placeholder.js'
import { readCmdVariable } from './cmd-variable.js'
import type { Cursor, Parts } from './cursor.js'

/** Browsers quote with `^"`. Chrome once used plain quotes, with the same carets inside. */
const BROWSER_WORD = /\^"|"[^"\n]*?(?:\^%\^|\^\\\^"|\w\^&\w+=)/y
/** cmd has no single quotes, but whoever types them means what bash does. */
const SINGLE_QUOTED = /'([^']*)'(?=\s|$)/y
const PLACEHOLDER = new RegExp(ANGLE_PLACEHOLDER.source, 'uy')
const WORD_END = /[ \t\n|>]|<|&(?!\w+=)|\^[ \t]*(?:\n(?:[ \t]|-|More\? )|$)|$/y

class CmdWordReader {
  private readonly parts: Parts = []
  private readonly isFromBrowser: boolean
  private isQuotedForCmd = false
  private isQuotedForCurl = false
  private backslashes = 0

  constructor(
    private readonly cursor: Cursor,
    private readonly isBatchFile: boolean,
  ) {
    this.isFromBrowser = cursor.peek(BROWSER_WORD) !== null
  }

  read(): Parts {
    const { cursor } = this
    const start = cursor.position
    for (;;) {
      const placeholder = cursor.take(PLACEHOLDER)
      if (placeholder) this.addText(placeholder[0])
      else if (this.isQuotedForCurl ? cursor.peek(/\n|$/y) : cursor.peek(WORD_END)) break
      else this.readCharacter()
    }
    if (this.isQuotedForCurl) cursor.refuse(start)
    this.addText('')
    return this.parts
  }

  private readCharacter(): void {
    const { cursor } = this
    const variable = readCmdVariable(cursor)
    if (variable) {
      this.addText('')
      this.parts.push(variable)
      return
    }
    if (this.isBatchFile) cursor.take(/%(?=%)/y)
    // After `^` and a line break the line goes on, and a second line break is text.
    if (cursor.take(/\^\n(?!\n)(?:More\? )?/y)) return
    const readsCarets = this.isFromBrowser || !this.isQuotedForCmd
    const isEscaped = readsCarets && cursor.take(/\^\n?/y) !== null
    const character = cursor.next()
    if (character === '\\') this.backslashes++
    else if (character === '"') this.readQuote(isEscaped)
    else this.addText(character)
  }

  private readQuote(isEscaped: boolean): void {
    if (!isEscaped) this.isQuotedForCmd = !this.isQuotedForCmd
    const isText = this.backslashes % 2 === 1
    this.parts.push({ text: '\\'.repeat(this.backslashes >> 1) })
    this.backslashes = 0
    if (isText) this.addText('"')
    else if (this.isQuotedForCurl && this.cursor.take(/"/y)) {
      this.isQuotedForCmd = !this.isQuotedForCmd
      this.addText('"')
    } else this.isQuotedForCurl = !this.isQuotedForCurl
  }

  /**
   * Backslashes count as escapes only before a quote. Browsers double them all, and Firefox puts
   * one before `$`; undoing that gives the request that the browser sent.
   */
  private addText(text: string): void {
    const { backslashes, isFromBrowser } = this
    const halved = /^[$`]/.test(text) ? Math.floor(backslashes / 2) : Math.ceil(backslashes / 2)
    this.parts.push({ text: '\\'.repeat(isFromBrowser ? halved : backslashes) + text })
    this.backslashes = 0
  }
}

export function readCmdWord(cursor: Cursor, isBatchFile: boolean): Parts {
  const singleQuoted = cursor.take(SINGLE_QUOTED)
  if (singleQuoted) return [{ text: singleQuoted[1] ?? '' }]
  return new CmdWordReader(cursor, isBatchFile).read().filter(({ text }) => text !== '')
}
