import type { Node } from 'jsonc-parser'
import type { Block } from '../../../curl/block.js'
import type { CurlCommand } from '../../../curl/command.js'
import { parseJson } from '../../../curl/json.js'
import type { Reading } from '../../../curl/request.js'
import { type Doc, indent, list } from '../../../print/doc.js'
import { print } from '../../../print/print.js'
import { ansiC, type Quotable, quotePieces, quoteText } from '../../../shell/bash/quote.js'
import { HOLE, type Word } from '../../../shell/bash/word.js'
import type { Edit } from '../../../text/diagnostic.js'
import { inLines, leadingCount, spellOptions } from '../../shared/curl-options.js'
import type { CurlStyle } from '../../target.js'
import { sendsJson } from '../../write/json-text.js'

const WIDTH = 80
const CONTINUATION = ' \\\n  '

const isContainer = ({ type }: Node): boolean => type === 'object' || type === 'array'

/** Every token stays as it was typed, so only white space changes. */
function layOut(node: Node, text: string): Doc {
  const children = node.children ?? []
  const items = children.map((child) => layOut(child, text))
  if (node.type === 'property') return [items[0] ?? '', ': ', items[1] ?? '']
  if (!isContainer(node)) return text.slice(node.offset, node.offset + node.length)
  const [open = '', close = ''] = node.type === 'object' ? '{}' : '[]'
  const broken = children.length > 1 && node.type === 'array' && children.every(isContainer)
  return list(open, items, close, { noTrailingComma: true, broken })
}

/** Whether `word` is the whole body, and the server reads it as JSON. */
function isJsonBody(word: Word, { data, request, args }: Reading): boolean {
  if (data !== word) return false
  const statesLength = args.all('header').some(({ value }) => /^content-length:/i.test(value.text))
  // With a body, --range becomes a Content-Range that ends in the length.
  return !statesLength && !args.isOn('range') && sendsJson(request)
}

/**
 * The JSON laid out for a line that `prefix` characters already fill, at one level of indentation,
 * or all on one line. Undefined if it is not JSON.
 */
function formatJson(word: Word, prefix: number | 'one-line'): Quotable[] | undefined {
  const tree = word.oddity ? undefined : parseJson(word)
  if (!tree) return undefined
  const doc = layOut(tree, word.text)
  const text =
    prefix === 'one-line'
      ? print(doc, { width: Infinity, indent: '' }).replace(/(,?)\n/g, (_, comma) => comma && ', ')
      : print([' '.repeat(prefix), indent([doc, "'"])], { width: 80, indent: '  ' }).slice(
          prefix,
          -1,
        )
  const expansions = word.pieces.filter(({ expansion }) => expansion)
  return text
    .split(HOLE)
    .flatMap((run, index) => [{ text: run }, ...expansions.slice(index, index + 1)])
    .filter(({ text }) => text !== '')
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
