// The order and spelling of a command's options, for the tabs that run curl itself.
import { type Argument, type Arguments, longFlag } from '../../curl/arguments.js'
import type { CurlCommand } from '../../curl/command.js'
import { DATA_OPTIONS } from '../../curl/data.js'
import { FORM_OPTIONS } from '../../curl/form.js'
import { shortFormEnables } from '../../curl/option-table.js'
import { OUTPUT_OPTIONS } from '../../curl/output.js'
import type { Word } from '../../shell/bash/word.js'
import type { CurlStyle } from '../target.js'

/** Options whose order matters to each other share a rank. Any other option stands at `*`. */
const ORDER: readonly (readonly string[])[] = [
  ['next'],
  ['request'],
  ['url'],
  ['head', 'get'],
  ['*'],
  ['user', 'oauth2-bearer'],
  ['header', 'user-agent', 'referer', 'cookie', 'range'],
  ['url-query'],
  [...DATA_OPTIONS, ...FORM_OPTIONS, 'upload-file'],
  [...OUTPUT_OPTIONS, 'remote-name-all', 'write-out'],
]

const RANKS = new Map(ORDER.flatMap((names, rank) => names.map((name) => [name, rank])))
const rankOf = ({ name }: Argument): number => RANKS.get(name) ?? RANKS.get('*') ?? 0

/** The shell runs substitutions from left to right. */
const makesRequest = ({ value }: Argument): boolean =>
  value?.isLiteral === false && value.pieces.some(({ typed }) => typed?.includes('curl'))

/** What these stand for, and so what they interact with, shows only when the command runs. */
const PINS_ORDER = new Set(['config', 'disable', 'variable', 'remote-name-all'])

function inStableOrder(args: Arguments): readonly Argument[] {
  const mayHoldOptions =
    args.all('url').length > 1 &&
    args.all('url').some(({ value }) => /^\0$|^\.\.\.$/.test(value.text))
  const isPinned =
    mayHoldOptions ||
    args.list.filter(makesRequest).length > 1 ||
    args.list.some(({ name, value }) => PINS_ORDER.has(name) || value?.oddity === 'split')
  return isPinned ? args.list : args.list.toSorted((a, b) => rankOf(a) - rankOf(b))
}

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

/** How many of the written options stand on the program's line: the URL, and a method before it. */
export function leadingCount([first = '-', second = '-']: readonly string[]): number {
  if (!first.startsWith('-')) return 1
  return /^(?:--request|-X) /.test(first) && !second.startsWith('-') ? 2 : 0
}

/** The command with a line for each option but the first `leading`. */
export function inLines(
  program: string,
  options: readonly string[],
  leading: number,
  separator: string,
): string {
  const head = [program, ...options.slice(0, leading)].join(' ')
  return [head, ...options.slice(leading)].join(separator)
}
