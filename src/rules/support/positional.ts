// Tells URLs from the words that end up beside them, for the rules about either.
import type { Argument, Arguments, ValueArgument } from '../../curl/arguments.js'
import type { CurlCommand } from '../../curl/command.js'
import { fillPlaceholders } from '../../request/placeholder.js'
import { lacksValue } from '../missing-value.js'
import { misspelledOptions } from '../unknown-option.js'
import { isMethodName } from './methods.js'

const HAS_SCHEME = /^[a-z][\w+.-]*:\/\//i
const HAS_HOST =
  /^(?:localhost\b|[\w-]+(?:\.[\w-]+)+(?::\d+)?(?:[/?]|$)|[\w.-]+:\d+(?:\/|$)|\[[\da-f:]+\]|(?:\0|[A-Z][A-Z\d_])\S*\/)/

/** A variable on its own may hold options, and a reader replaces `[options]` or `...`. */
const standsForOptions = ({ value }: ValueArgument): boolean =>
  /^(?:\0|\.\.\.|…|[[<](?:\.\.\.|(?:\w+[ _-])?(?:options|flags|args|headers)(?:\.\.\.)?)[\]>])$/i.test(
    value.text,
  )

/** After a misspelled or incomplete option, it is unclear which words were meant as URLs. */
export function hasBrokenOption(command: CurlCommand): boolean {
  return (
    misspelledOptions(command).length > 0 ||
    command.transfers.some(({ list }) => list.some(lacksValue))
  )
}

/** Whether a config file, a variable or `...` may hold options that the command does not show. */
export function hidesOptions(args: Arguments): boolean {
  const urls = args.all('url')
  return args.isOn('config') || (urls.length > 1 && urls.some(standsForOptions))
}

function likeness({ option, value }: ValueArgument): number {
  const text = fillPlaceholders(value.withConstants().text, '\0')
  if (option || HAS_SCHEME.test(text)) return 3
  if (HAS_HOST.test(text)) return text.includes('/') || text.includes(':') ? 3 : 2
  return /^\0+$/.test(text) ? 1 : 0
}

/** As in `-H Origin: https://example.com`, where the value lacks its quotes. */
function isBareHeaderName(argument: Argument | undefined): boolean {
  if (argument?.name !== 'header') return false
  const { text = '', pieces = [] } = argument.value ?? {}
  return /^(?!expect:)[\w-]+:$/i.test(text) && pieces.at(-1)?.quoting === 'none'
}

/** Words that curl takes for URLs although they are plainly something else. */
export function strayWords(args: Arguments): ValueArgument[] {
  const urls = args.all('url')
  if (urls.length < 2) return []
  const afterName = args.list.find(
    (argument, index) => !argument.option && isBareHeaderName(args.list[index - 1]),
  )
  if (afterName) return urls.filter((url) => url === afterName)
  const method = urls.find(({ option, value }) => !option && isMethodName(value.text))
  if (method) return [method]
  const best = urls.reduce((most, url) => Math.max(most, likeness(url)), 0)
  const strays = urls.filter((url) => likeness(url) < best || best === 0)
  return strays.filter((url) => !standsForOptions(url)).slice(best === 0 ? 1 : 0)
}
