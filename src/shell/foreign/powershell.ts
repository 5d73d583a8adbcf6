import { quotePieces } from '../bash/quote.js'
import { readCmdWord } from './cmd-word.js'
import { type Cursor, type Parts, textOf } from './cursor.js'
import type { Dialect } from './dialect.js'
import { readExpression, readPowerShellWord, readString } from './powershell-word.js'

const ASSIGNMENT = /\$(env:)?([A-Za-z_]\w*)[ \t]*=[ \t]*/iy
const STATEMENT_END = /[ \t]*(?:[\n;#]|$)/y
/** Without `.exe`, Windows PowerShell runs Invoke-WebRequest, and these are its parameters. */
const CMDLET_PARAMETER = /-(?:Uri|Method|Headers|Body|ContentType|OutFile|UseBasicParsing)(?!\S)/y

/** Before 7.3, PowerShell passed quotes on unescaped, so people write `'{\"a\":1}'`. */
function withoutLegacyEscapes(parts: Parts): Parts {
  const text = textOf(parts)
  if (!text.includes('"') || /(?<!\\)"/.test(text)) return parts
  const expansions = parts.filter(({ typed }) => typed)
  const halve = (run: string): string =>
    run.endsWith('"') ? `${'\\'.repeat((run.length - 1) >> 1)}"` : run
  return text
    .replace(/\\+"?/g, halve)
    .split('\0')
    .flatMap((run, index) => [{ text: run }, ...expansions.slice(index, index + 1)])
    .filter((part) => part.text !== '')
}

class PowerShell implements Dialect {
  readonly prompt = /PS(?: [^>\n]{0,200})?> */y
  readonly continuation = /`[ \t]*(?:\n+(?:>>(?= ))?|$)/y
  readonly separator = /;/y
  readonly comment = /#/y
  readonly otherCommand = /\$\w|\(?[A-Z][a-z]+-[A-Z]\w+ [-$"'\w]|(?:iwr|irm|foreach|if) /y
  private readonly isModern: boolean
  /** After `--%`, the rest of the line goes to curl as cmd would send it. */
  private verbatimUntil = 0

  constructor(private readonly cursor: Cursor) {
    this.isModern = /^#.*(?:PowerShell|-Version) 7/m.test(cursor.source)
  }

  readSetting(): boolean {
    const { cursor } = this
    const start = cursor.position
    const [, isExported, name] = cursor.take(ASSIGNMENT) ?? []
    if (!name) return false
    const value = this.readValue()
    if (!value || !cursor.peek(STATEMENT_END)) cursor.refuse(start)
    cursor.rewrite(
      start,
      `${isExported ? 'export ' : ''}${cursor.spell(name, !isExported)}=${quotePieces(value ?? [])}`,
    )
    return true
  }

  readInput(): boolean {
    const { cursor } = this
    const start = cursor.position
    if (cursor.replace(/(?:Get-Content|gc|cat|type)(?: -Raw)?(?: -Path)?(?= [^\n|]*\|)/iy, 'cat')) {
      return true
    }
    cursor.take(/(?:echo|Write-Output) +/iy)
    const isPiped = cursor.peek(/@["']\n|["'$][^\n|]*\|/y)
    const text = isPiped && (readString(cursor) ?? readPowerShellWord(cursor))
    if (text && cursor.peek(/[ \t]*\|/y)) {
      cursor.rewrite(start, `echo ${quotePieces(text)}`)
      return true
    }
    if (!cursor.refused) cursor.position = start
    return false
  }

  readWord(): Parts | undefined {
    const { cursor } = this
    if (cursor.position < this.verbatimUntil) return readCmdWord(cursor, false)
    if (cursor.peek(CMDLET_PARAMETER)) return cursor.refuse()
    if (cursor.take(/-Raw(?= *\|) */y)) return undefined
    if (!cursor.take(/--% +/y)) return this.unescaped(readPowerShellWord(cursor))
    this.verbatimUntil = cursor.position + (cursor.peek(/[^\n]*/y)?.[0].length ?? 0)
    return undefined
  }

  private readValue(): Parts | undefined {
    const { cursor } = this
    const computed = readExpression(cursor)
    if (computed) return [computed]
    const isWord = cursor.peek(/["'‘“$]|@["']|\d+(?!\S)/y)
    return isWord ? this.unescaped(readPowerShellWord(cursor)) : undefined
  }

  private unescaped(parts: Parts): Parts {
    return this.isModern ? parts : withoutLegacyEscapes(parts)
  }
}

export const powershell = (cursor: Cursor): Dialect => new PowerShell(cursor)
