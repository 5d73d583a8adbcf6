import type { Argument, Arguments } from '../curl/arguments.js'
import type { Piece } from '../shell/bash/word.js'
import type { Finding, Rule, RuleContext } from './rule.js'
import { isMethodName } from './support/methods.js'
import { hasBrokenOption, strayWords } from './support/positional.js'

function advise(stray: Argument, args: Arguments, { quote }: RuleContext): string {
  const text = stray.word.text
  const before = args.list[args.list.indexOf(stray) - 1]
  if (isMethodName(text)) return `Write \`-X ${text.toUpperCase()}\` to set the method.`
  if (text === 'curl') return 'If a new command starts here, remove the backslash before it.'
  if (/^[\w-]+: /.test(text)) return 'Write `-H` before it to send it as a header.'
  if (/^(?:\{|\[[\s{"\d])/.test(text) && !before?.option?.takesValue)
    return 'Write `--json` before it to send it as the body.'
  if (before?.option?.takesValue)
    return `If it belongs to ${quote(before.word)}, put that whole value in one pair of quotes.`
  return 'Remove it, or write the option that it belongs to before it.'
}

/** A comma or an option right after a closing quote, which joins the quoted value. */
function findGlued({ word, value = word }: Argument, hasStray: boolean): Piece | undefined {
  const { pieces, end } = value
  const last = pieces.at(-1)
  const before = pieces.at(-2)
  if (!last || !before || last.quoting !== 'none' || last.end !== end) return undefined
  if (before.quoting !== 'single' && before.quoting !== 'double') return undefined
  return last.text === ',' || (hasStray && /^(?:-[A-Za-z]|--[a-z-]+)$/.test(last.text))
    ? last
    : undefined
}

function check(args: Arguments, context: RuleContext): Finding | undefined {
  const [stray] = strayWords(args)
  for (const argument of args.list) {
    if (argument === stray) break
    const { option, value } = argument
    if (option && value?.oddity === 'split' && value.isLiteral) {
      const message =
        'Outside quotes, the shell splits braces at each comma into several arguments. Put the value in single quotes.'
      return { span: value, message }
    }
    const glued = findGlued(argument, stray !== undefined)
    if (!glued) continue
    const advice = glued.text === ',' ? 'Remove it.' : 'Add a space before it.'
    const message = `${context.quote(glued)} becomes part of the quoted value before it. ${advice}`
    return { span: glued, message }
  }
  return (
    stray && {
      span: stray,
      message: `curl takes ${context.quote(stray)} for one more URL. ${advise(stray, args, context)}`,
    }
  )
}

export const strayArgument: Rule = {
  id: 'stray-argument',
  severity: 'error',
  summary: 'A word that belongs to no option, and that curl takes for one more URL.',
  why: 'Usually a value lacks its quotes. curl sends the first word of it, and tries to connect to the others.',
  fixable: false,
  wrong: [
    'curl https://api.example.com/pets -H Accept: text/csv',
    'curl DELETE https://api.example.com/pets/7',
    'curl https://api.example.com/pets --json {"name":"Rex","age":3}',
  ],
  right: [
    "curl https://api.example.com/pets -H 'Accept: text/csv'",
    'curl -X DELETE https://api.example.com/pets/7',
  ],
  *checkCommand(command, context) {
    for (const args of command.transfers) {
      const finding = check(args, context)
      if (!finding) continue
      if (hasBrokenOption(command)) return
      yield finding
    }
  },
}
