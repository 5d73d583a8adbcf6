import { type Argument, longFlag } from '../../../../src/curl/arguments.js'
import { readCommands } from '../../../../src/curl/block.js'
import { readLayout } from '../../../../src/shell/bash/layout.js'
import { quotePieces } from '../../../../src/shell/bash/quote.js'
import { readScript } from '../../../../src/shell/bash/script.js'
import { fitsField, readDollars } from './dollars.js'
import { sealedText } from './field-text.js'
import type { Dollars, Option } from './form.js'

/** An option that stands in the command. */
export interface TypedOption extends Option {
  readonly argument: Argument
  /** How it is written, when it stands alone. */
  readonly spelling: string
  /** Its flag and a space, or nothing for a bare URL. */
  readonly prefix: string
  readonly fitsForm: boolean
}

/** The first request of a block, as syntax. */
export interface Command {
  readonly source: string
  readonly options: readonly TypedOption[]
  readonly dollars: Dollars
  /** Where the word `curl` ends. */
  readonly nameEnd: number
  /** Whether a `--` makes URLs of the words after it. */
  readonly endsOptions: boolean
  readonly hasMoreRequests: boolean
}

function prefixOf(argument: Argument): string {
  const { option, word } = argument
  if (!option) return ''
  return word.text.startsWith('--') ? `${longFlag(argument)} ` : `-${option.short} `
}

function readOption(
  argument: Argument,
  sharesWord: boolean,
  source: string,
  dollars: Dollars,
): TypedOption {
  const { value, start, end } = argument
  const prefix = prefixOf(argument)
  const alone = value ? prefix + quotePieces(value.pieces) : prefix.trimEnd()
  return {
    name: longFlag(argument).slice('--'.length),
    text: value && sealedText(value),
    argument,
    prefix,
    spelling: sharesWord ? alone : source.slice(start, end),
    fitsForm: !value || fitsField(value, dollars),
  }
}

export function readFirstCommand(source: string): Command | undefined {
  const [command, ...later] = readCommands(readScript(readLayout(source)))
  if (!command) return undefined
  const list = command.transfers[0]?.list ?? []
  const sharesWord = (index: number): boolean =>
    [index - 1, index + 1].some((neighbour) => list[neighbour]?.word === list[index]?.word)
  // The URL comes first, because the builder cannot do without it.
  const urls = list.filter((argument) => longFlag(argument) === '--url')
  const dollars = readDollars([...urls, ...list].flatMap(({ value }) => value ?? []))
  return {
    source,
    dollars,
    options: list.map((argument, index) =>
      readOption(argument, sharesWord(index), source, dollars),
    ),
    nameEnd: command.call.name.end,
    endsOptions: command.call.args.some(({ text }) => text === '--'),
    hasMoreRequests: later.length > 0 || command.transfers.length > 1,
  }
}
