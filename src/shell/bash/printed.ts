// What the everyday commands around curl print, so that tabs can do without a shell.
import type { AndOr, Command, HereDoc, PipelineNode, Redirection, Word as WordNode } from 'unbash'
import { concat, unwrapped } from '../../request/value.js'
import type { Span } from '../../text/diagnostic.js'
import { spanOfNode, Word } from './word.js'

export interface Reader {
  read(node: WordNode): Word
  readHeredoc(node: HereDoc): Word
}

type Emulator = (args: readonly Word[], input: Word | undefined, span: Span) => Word | undefined

const isOption = (word: Word): boolean => word.text.startsWith('-')
const contentOf = (path: Word): Word => Word.of([{ kind: 'file', path: path.value }], path)
const isPattern = (word: Word): boolean =>
  word.pieces.some(({ quoting, text }) => quoting === 'none' && /[*?[]/.test(text))

const cat: Emulator = (args, input, span) => {
  if (args.length === 0) return input
  return args.some(isOption) || args.some(isPattern)
    ? undefined
    : Word.join(args.map(contentOf), span)
}

const echo: Emulator = (args, _, span) => {
  const omitsNewline = args[0]?.text === '-n'
  const words = omitsNewline ? args.slice(1) : args
  if (/^-[neE]+$/.test(words[0]?.text ?? '') || words.some(({ oddity }) => oddity === 'split')) {
    return undefined
  }
  const end = { start: span.end, end: span.end }
  const spaced = words.flatMap((word, index) => (index ? [Word.of([' '], end), word] : [word]))
  return Word.join(omitsNewline ? spaced : [...spaced, Word.of(['\n'], end)], span)
}

const printf: Emulator = ([format, ...args], _, span) => {
  if (!format?.isLiteral || isOption(format)) return undefined
  const tokens = format.text.split(/(%.?|\\.?)/s).filter(Boolean)
  const remaining = args.toReversed()
  const escapes: Record<string, string> = { '\\n': '\n', '\\t': '\t', '\\r': '\r', '%%': '%' }
  const words = tokens.map((token) => {
    if (token === '%s') return remaining.pop()
    const text = /^[%\\]/.test(token) ? escapes[token] : token
    return text === undefined ? undefined : Word.of([text], format)
  })
  const isComplete = remaining.length === 0 && words.every((word) => word !== undefined)
  return isComplete ? Word.join(words, span) : undefined
}

/** GNU base64 wraps long output and the BSD one does not. The tabs never wrap. */
const base64: Emulator = (args, input, span) => {
  const flags = args.map((word) => (isOption(word) || word.text === '0' ? word.text : 'FILE'))
  const match = /^(-w ?0 |--wrap[= ]0 )?(?:-i )?(FILE )?(-w ?0 )?$/.exec(
    `${flags.join(' ')} `.trimStart(),
  )
  const file = args[flags.indexOf('FILE')]
  const content = file ? contentOf(file) : input
  if (!match || !content) return undefined
  const newline = match[1] || match[3] ? '' : '\n'
  return Word.of(concat({ kind: 'base64', of: content.value }, newline), span)
}

const tr: Emulator = ([flag, characters, ...rest], input, span) => {
  const isBase64 = input?.pieces[0]?.expansion?.kind === 'base64'
  const dropsNewlines = flag?.text === '-d' && /^(?:\\r)?(?:\\n|\n)$/.test(characters?.text ?? '')
  return input && isBase64 && dropsNewlines && rest.length === 0
    ? Word.of(unwrapped(input.value), span)
    : undefined
}

const EMULATORS = new Map(Object.entries({ cat, echo, printf, base64, tr }))

/** What a redirection gives to standard input, if that is what it does. */
export function redirectedInput(redirect: Redirection, reader: Reader): Word | undefined {
  if (redirect.descriptor && !('value' in redirect.descriptor && redirect.descriptor.value === 0)) {
    return undefined
  }
  if (redirect.type === 'HereDoc') return reader.readHeredoc(redirect)
  if (!redirect.target || !['<', '<<<'].includes(redirect.operator)) return undefined
  const target = reader.read(redirect.target)
  if (redirect.operator === '<') return contentOf(target)
  return Word.join([target, Word.of(['\n'], { start: target.end, end: target.end })], target)
}

function printedByCommand(
  command: Command,
  piped: Word | undefined,
  reader: Reader,
): Word | undefined {
  const span = spanOfNode(command)
  const hasAssignment = [...command.prefix, ...command.args].some(
    ({ type }) => type === 'Assignment',
  )
  if (hasAssignment) return undefined
  let input = piped
  for (const redirect of command.redirects) {
    input = redirectedInput(redirect, reader)
    if (!input) return undefined
  }
  if (!command.name) return input
  const name = reader.read(command.name)
  const args = command.args.flatMap((node) => (node.type === 'Word' ? [reader.read(node)] : []))
  const emulated = EMULATORS.get(name.text)?.(args, input, span)
  if (emulated || input || EMULATORS.has(name.text)) return emulated
  if (args.some((word) => word.oddity === 'split' || isPattern(word))) return undefined
  return Word.of([{ kind: 'command', argv: [name, ...args].map((word) => word.value) }], span)
}

/** What a pipeline prints, or undefined if it takes a shell to find out. */
export function printedBy(
  stages: readonly (PipelineNode | AndOr)[],
  reader: Reader,
): Word | undefined {
  let printed: Word | undefined
  for (const stage of stages) {
    printed = stage.type === 'Command' ? printedByCommand(stage, printed, reader) : undefined
    if (!printed) return undefined
  }
  return printed
}
