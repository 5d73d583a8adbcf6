import { quotePieces } from '../bash/quote.js'
import { readCmdVariable } from './cmd-variable.js'
import { readCmdWord } from './cmd-word.js'
import type { Cursor, Parts } from './cursor.js'
import type { Dialect } from './dialect.js'

const SET = /(if not defined \w+ )?set +("?)([A-Za-z_]\w*)=/iy

const CAPTURE = /for \/f "delims=" %(%?[a-z]) in \('([\w ./:^=-]+)'\) do set "(\w+)=%\1"/iy

/** Text for one of cmd's own commands, which keep quotes and backslashes. */
function readText(cursor: Cursor, end: RegExp, isQuoted: boolean): Parts {
  const parts: Parts = []
  let isInQuotes = isQuoted
  while (!cursor.peek(/\n|$/y) && !(isInQuotes === isQuoted && cursor.peek(end))) {
    const variable = readCmdVariable(cursor)
    const isEscaped = !variable && !isInQuotes && cursor.take(/\^\n?/y) !== null
    const part = variable ?? { text: cursor.next() }
    if (part.text === '"' && !isEscaped) isInQuotes = !isInQuotes
    parts.push(part)
  }
  return parts
}

/**
 * cmd pastes a value into the command line, where curl reads its quotes. So `set A="x y"` and
 * `set B={\"a\":1}` mean the text without them.
 */
function asCurlReadsIt(parts: Parts): Parts {
  const isQuoted = parts.length > 1 && parts[0]?.text === '"' && parts.at(-1)?.text === '"'
  const inner = isQuoted ? parts.slice(1, -1) : parts
  return inner.filter(({ text }, index) => text !== '\\' || inner[index + 1]?.text !== '"')
}

function readSet(cursor: Cursor): boolean {
  const start = cursor.position
  const [, isDefault, quote, typedName] = cursor.take(SET) ?? []
  if (!typedName) return false
  const parts = readText(cursor, quote ? /"[ \t]*(?:&|\n|$)/y : / ?(?:&|\n|$)/y, Boolean(quote))
  if (quote) cursor.take(/"/y)
  const name = cursor.spell(typedName)
  const value = quotePieces(asCurlReadsIt(parts))
  cursor.rewrite(start, isDefault ? `${name}=\${${name}:-${value}}` : `export ${name}=${value}`)
  return true
}

function readCapture(cursor: Cursor): boolean {
  const start = cursor.position
  const [, , command, name] = cursor.take(CAPTURE) ?? []
  if (!command || !name) return false
  cursor.rewrite(start, `export ${cursor.spell(name)}=$(${command.replaceAll('^', '')})`)
  return true
}

function readEcho(cursor: Cursor): boolean {
  if (!cursor.peek(/echo [^\n|]*\|/iy)) return false
  const start = cursor.position
  cursor.position += 'echo '.length
  cursor.rewrite(start, `echo ${quotePieces(readText(cursor, / ?\|/y, false))}`)
  return true
}

export function cmd(cursor: Cursor): Dialect {
  const isBatchFile = /^@echo off/im.test(cursor.source)
  return {
    prompt: /[A-Za-z]:\\[^>\n]{0,200}> */y,
    continuation: /\^[ \t]*(?:\n+(?:More\? )?|$)/y,
    separator: /&(?!&)/y,
    comment: /# /y,
    otherCommand: /(?:set|for|if|call|goto|del|copy) [/%\w"]/y,
    readSetting: () =>
      cursor.replace(/@echo off|pause(?=\n|$)/iy, '') ||
      (cursor.replace(/@?rem(?![^ \n])|::/iy, '#') && cursor.take(/[^\n]*/y) !== null) ||
      readSet(cursor) ||
      readCapture(cursor),
    readInput: () => cursor.replace(/type(?= [^\n|]*\|)/iy, 'cat') || readEcho(cursor),
    readWord: () => readCmdWord(cursor, isBatchFile),
  }
}
