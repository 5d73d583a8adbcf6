import type { Argument, Arguments } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { isJson } from '../curl/json.js'
import { lineEnd } from '../shell/bash/offsets.js'
import type { Piece } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import { type Finding, insert, type Rule, type RuleContext, replace } from './rule.js'
import { isMethodName } from './support/methods.js'
import { hasBrokenOption, strayWords } from './support/positional.js'
import { quoteJsonLines, requoteJson } from './support/typed-json.js'

const MOST_WORDS = 200
const JOINED_OPTION = /(?<=[^\s-])(?:-[dHFX]|--(?:header|request|form|json|data(?:-[a-z]+)?))$/
const OPTION_VALUE = /^(?:\s*[{[@]|[\w.[\]-]+(?:: |=))/

/** Puts the words that a header or JSON has been split into in one pair of quotes. */
function quoteValue(owner: Argument, args: Arguments, source: string): Edit[] | undefined {
  const { name, value, word } = owner
  if (!value || value.start < word.end) return undefined
  const strays = strayWords(args)
  const index = args.list.indexOf(owner)
  let { end } = value
  for (const next of args.list.slice(index + 1, index + MOST_WORDS)) {
    const isUrl = /^(?:https?:|localhost|[A-Z_]{3,}\/)|^[\w\0.:-]*[.\0][\w:]*\//.test(
      next.word.text,
    )
    if (next.option || (isUrl && strays[0]?.start !== next.start)) break
    end = next.end
  }
  const span = { start: value.start, end }
  const typed = source.slice(span.start, end)
  const json = requoteJson(source, span)
  if (json) return json
  const hasUrl = args.all('url').some(({ start }) => start < span.start || start > end)
  const isHeader = name === 'header' && /^[\w-]+: ?[^"'`\\!]+$/.test(typed)
  // The shell may have taken the rest of the value for a comment or another command.
  const isCut = /^(?:;\S|; \w+=| #.*["'])/.test(source.slice(end, lineEnd(source, end)))
  if (!isHeader || !hasUrl || isCut || end > lineEnd(source, span.start)) return undefined
  return [replace(span, typed.includes('$') ? `"${typed}"` : `'${typed}'`)]
}

/** In `/pets-H 'Accept: …'`, the option has lost the space before it. */
function findJoinedOption({ end }: Argument, stray: Argument, source: string): number | undefined {
  const found = JOINED_OPTION.exec(source.slice(Math.max(end - 30, 0), end))?.[0]
  const hasItsValue = found && OPTION_VALUE.test(stray.word.text)
  return hasItsValue || (found && isMethodName(stray.word.text)) ? end - found.length : undefined
}

function advise(
  stray: Argument,
  args: Arguments,
  { quote, source }: RuleContext,
): [advice: string, fix?: Edit[] | undefined] {
  const { text } = stray.word
  const before = args.list[args.list.indexOf(stray) - 1]
  // After `--`, an option would be one more URL.
  const add = (option: string): Edit[] | undefined =>
    /\s--\s/.test(source.slice(0, stray.start)) ? undefined : [insert(stray.start, `${option} `)]
  const joined = before && findJoinedOption(before, stray, source)
  if (joined)
    return ['The option before it is joined to another word. Add a space.', [insert(joined, ' ')]]
  if (isMethodName(text)) {
    const fix = args.isOn('request') ? undefined : add('-X')
    return [`Write \`-X ${text.toUpperCase()}\` to set the method.`, fix]
  }
  if (/^\[--?[A-Za-z]/.test(text)) {
    return ['Brackets do not make an option optional. Remove them, and say so in the text.']
  }
  if (text === 'curl' && !before) {
    return [
      'Remove it.',
      [replace({ start: stray.start, end: args.list[1]?.start ?? stray.end }, '')],
    ]
  }
  if (text === 'curl') return ['If a new command starts here, remove the backslash before it.']
  if (/^[\w-]+: /.test(text)) return ['Write `-H` before it to send it as a header.', add('-H')]
  if (before?.word.text === '-f' && /^[\w.[\]-]+=/.test(text)) {
    return ['For a form field, write `-F` in upper case.', [replace(before.word, '-F')]]
  }
  if (
    before?.name === 'header' &&
    /^"[^"]*="/.test(source.slice(before.value?.start, before.end))
  ) {
    return ['The inner quotes of the header before it end the outer ones. Escape each as `\\"`.']
  }
  const fix = before && quoteValue(before, args, source)
  const hasBody = DATA_OPTIONS.some((name) => args.isOn(name))
  const lines = hasBody ? undefined : quoteJsonLines(source, stray.start, '-d ')
  if (lines) return ['To send this JSON, write `-d` before it and put it in single quotes.', lines]
  const isBody = isJson(text) && /^[{[]/.test(text) && !hasBody
  if (isBody || (/^(?:\{|\[[\s{"\d])/.test(text) && !before?.option?.takesValue)) {
    return ['Write `-d` before it to send it as the body.', isBody ? add('-d') : undefined]
  }
  return before?.option?.takesValue
    ? [`If it belongs to ${quote(before.word)}, put that whole value in one pair of quotes.`, fix]
    : ['Remove it, or write the option that it belongs to before it.']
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
      return { span: value, message, fix: quoteValue(argument, args, context.source) }
    }
    const glued = findGlued(argument, stray !== undefined)
    if (!glued) continue
    const advice = glued.text === ',' ? 'Remove it.' : 'Add a space before it.'
    const message = `${context.quote(glued)} becomes part of the quoted value before it. ${advice}`
    return {
      span: glued,
      message,
      fix: [replace(glued, glued.text === ',' ? '' : ` ${glued.text}`)],
    }
  }
  if (!stray) return undefined
  const [advice, fix] = advise(stray, args, context)
  return {
    span: stray,
    message: `curl takes ${context.quote(stray)} for one more URL. ${advice}`,
    fix,
  }
}

export const strayArgument: Rule = {
  id: 'stray-argument',
  severity: 'error',
  fixable: true,
  *checkCommand(command, context) {
    for (const args of command.transfers) {
      const finding = check(args, context)
      if (!finding) continue
      if (hasBrokenOption(command)) return
      yield finding
    }
  },
}
