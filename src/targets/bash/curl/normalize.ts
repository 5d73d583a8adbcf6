import { type Argument, longFlag } from '../../../curl/arguments.js'
import type { Block } from '../../../curl/block.js'
import type { CurlCommand } from '../../../curl/command.js'
import { shortFormEnables } from '../../../curl/option-table.js'
import type { Reading } from '../../../curl/request.js'
import { ansiC, quotePieces, quoteText } from '../../../shell/bash/quote.js'
import { HOLE, type Word } from '../../../shell/bash/word.js'
import type { Edit } from '../../../text/diagnostic.js'
import type { CurlStyle } from '../../target.js'
import { formatJson, isJsonBody } from './json.js'
import { inLines, inStableOrder, leadingCount } from './order.js'

const WIDTH = 80
const CONTINUATION = ' \\\n  '

/** An option as it is to be written. A URL has no flag. */
export interface Spelled {
  /** The long name, or that of the first of several switches. */
  readonly name: string
  readonly flag: string
  readonly value: Word | undefined
}

function spell(argument: Argument, flags: CurlStyle['flags']): Spelled {
  const { name, option, value, enabled, expands } = argument
  if (name === 'url' && !expands)
    return { name, flag: value?.text.startsWith('-') ? '--url' : '', value }
  const isShort =
    flags !== 'long' && option?.short && !expands && enabled === shortFormEnables(option)
  return { name, flag: isShort ? `-${option.short}` : longFlag(argument), value }
}

function combineSwitches(options: readonly Spelled[]): Spelled[] {
  const combined: Spelled[] = []
  const isSwitch = (option?: Spelled): boolean =>
    /^-[A-Za-z]+$/.test(option?.flag ?? '') && !option?.value
  for (const option of options) {
    const last = combined.at(-1)
    if (last && isSwitch(last) && isSwitch(option)) {
      combined[combined.length - 1] = { ...last, flag: last.flag + option.flag.slice(1) }
    } else combined.push(option)
  }
  return combined
}

/** The command's options in their normal order and spelling. */
export function spellOptions({ transfers }: CurlCommand, flags: CurlStyle['flags']): Spelled[] {
  const options = transfers.flatMap(inStableOrder).map((argument) => spell(argument, flags))
  return flags === 'combined' ? combineSwitches(options) : options
}

/** Only `$'…'` can hold a line break without being broken by it. */
function quoteOnOneLine({ pieces, text }: Word): string {
  const runs = text.split(HOLE)
  const expansions = pieces.filter(({ typed }) => typed)
  const quoteRun = (run: string): string =>
    run.includes('\n') ? ansiC(run) : run && quoteText(run)
  return runs
    .map(
      (run, index) => quoteRun(run) + (expansions[index] ? quotePieces([expansions[index]]) : ''),
    )
    .join('')
}

function quoteWord(word: Word, source: string, isOneLine: boolean): string {
  // Unquoted, a lone variable may be meant to give several arguments or none.
  const isLoneVariable = word.text === HOLE && word.pieces[0]?.quoting === 'none'
  if (word.oddity || isLoneVariable) return source.slice(word.start, word.end)
  return isOneLine && word.text.includes('\n') ? quoteOnOneLine(word) : quotePieces(word.pieces)
}

function normalizeCommand(
  command: CurlCommand,
  readings: readonly Reading[],
  source: string,
  style: CurlStyle,
): string {
  const { name, redirections } = command.call
  const options = spellOptions(command, style.flags)
  const write = (isOneLine: boolean): string[] =>
    options.map(({ flag, value }) => {
      if (!value) return flag
      const isJson = readings.some((reading) => isJsonBody(value, reading))
      const json = isJson ? formatJson(value, isOneLine ? 'one-line' : flag.length + 4) : undefined
      return `${flag}${flag && ' '}${json ? quotePieces(json) : quoteWord(value, source, isOneLine)}`
    })
  // The tab is for bash, where the program has no extension.
  const program = source.slice(name.start, name.end).replace(/^curl\.exe$/, 'curl')
  const tail = redirections.map(({ start, end }) => ` ${source.slice(start, end)}`).join('')
  if (style.layout === 'one-line') return [program, ...write(true)].join(' ') + tail

  const written = write(false)
  const oneLine = [program, ...written].join(' ') + tail
  if (style.layout === 'auto' && oneLine.length <= WIDTH && !oneLine.includes('\n')) return oneLine
  return inLines(program, written, leadingCount(written), CONTINUATION) + tail
}

/** Edits that rewrite each curl command and nothing else, so that nothing else can be lost. */
export function normalizingEdits({ commands, readings, script }: Block, style: CurlStyle): Edit[] {
  const { source } = script.layout
  const readingsByArguments = new Map(readings.map((reading) => [reading.args, reading]))
  return commands.flatMap((command) => {
    const { start, end } = command.call
    const hasInlineComment = source.slice(start, end).includes('`#')
    const own = command.transfers.flatMap((args) => readingsByArguments.get(args) ?? [])
    return hasInlineComment
      ? []
      : { start, end, text: normalizeCommand(command, own, source, style) }
  })
}
