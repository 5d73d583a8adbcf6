import type { Call } from '../shell/bash/script.js'
import type { Word } from '../shell/bash/word.js'
import { type Argument, Arguments } from './arguments.js'
import {
  type CurlOption,
  optionsByLetter,
  optionsByName,
  shortFormEnables,
} from './option-table.js'

/** A curl command with its words sorted into options, as curl's own parser does it. */
export interface CurlCommand {
  readonly call: Call
  /** One for each `--next`, and one more. */
  readonly transfers: readonly Arguments[]
  /** Words that start with a dash and name no option. */
  readonly unknown: readonly Word[]
}

type Flag = Pick<Argument, 'enabled' | 'expands'> & {
  readonly option: CurlOption
  readonly attached?: Word | undefined
}

function readLongFlag(word: Word): Flag[] | undefined {
  // curl 8.16 added `--name=value`.
  const equals = word.text.indexOf('=')
  const spelled = word.text.slice(2, equals < 0 ? undefined : equals)
  const prefix = /^(?:no|expand)-/.exec(spelled)?.[0] ?? ''
  const option = optionsByName.get(spelled.slice(prefix.length))
  const enabled = prefix !== 'no-'
  const expands = prefix === 'expand-'
  if (!option || (!enabled && !option.negatable)) return undefined
  if ((expands || equals >= 0) && !option.takesValue) return undefined
  return [{ option, enabled, expands, attached: equals < 0 ? undefined : word.slice(equals + 1) }]
}

function readShortFlags(word: Word): Flag[] | undefined {
  const flags: Flag[] = []
  for (let index = 1; index < word.text.length; index++) {
    const option = optionsByLetter.get(word.text[index])
    if (!option) return undefined
    const isAttached = option.takesValue && index + 1 < word.text.length
    const attached = isAttached ? word.slice(index + 1) : undefined
    flags.push({ option, enabled: shortFormEnables(option), expands: false, attached })
    if (option.takesValue) break
  }
  return flags.length > 0 ? flags : undefined
}

export function readCommand(call: Call): CurlCommand {
  const words = call.args.toReversed()
  const unknown: Word[] = []
  let current: Argument[] = []
  const transfers = [current]
  let readsOptions = true
  for (let word = words.pop(); word; word = words.pop()) {
    const { start, end, text } = word
    if (!readsOptions || !text.startsWith('-')) {
      current.push({
        start,
        end,
        name: 'url',
        option: undefined,
        word,
        value: word,
        enabled: true,
        expands: false,
      })
    } else if (text === '--') readsOptions = false
    else {
      const flags = text.startsWith('--') ? readLongFlag(word) : readShortFlags(word)
      if (!flags) unknown.push(word)
      for (const { option, enabled, expands, attached } of flags ?? []) {
        const separate = option.takesValue && !attached ? words.pop() : undefined
        const value = attached ?? separate
        if (option.name === 'next') {
          current = []
          transfers.push(current)
        }
        current.push({
          start,
          end: separate?.end ?? end,
          name: option.name,
          option,
          word,
          value,
          enabled,
          expands,
        })
      }
    }
  }
  return { call, transfers: transfers.map((list) => new Arguments(list)), unknown }
}
