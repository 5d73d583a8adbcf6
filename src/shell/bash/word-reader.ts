import type {
  CommandExpansionPart,
  HereDoc,
  ParameterExpansionPart,
  ParsedScript,
  PipelineNode,
  ProcessSubstitutionPart,
  Word as WordNode,
  WordPart,
} from 'unbash'
import { percentDecode } from '../../request/pairs.js'
import {
  type Constant,
  concat,
  type Expansion,
  outline,
  soleExpansion,
  trimmed,
  type Value,
} from '../../request/value.js'
import type { Span } from '../../text/diagnostic.js'
import { MAX_BYTES } from '../../text/limits.js'
import { printedBy } from './printed.js'
import { withHome } from './tilde.js'
import { HOLE, type Oddity, type Piece, type Quoting, spanOfNode, Word } from './word.js'

export interface SyntaxProblem extends Span {
  readonly message: string
}

/** Variables that bash makes up, which a program does not find in its environment. */
const SHELL_VARIABLE =
  /^(?:[^A-Za-z_].*|_|S?RANDOM|E?UID|HOSTNAME|OSTYPE|EPOCH(?:SECONDS|REALTIME))$/

const ESCAPES: Partial<Record<Quoting, RegExp>> = {
  none: /\\./gs,
  double: /\\[$`"\\\n]/g,
  heredoc: /\\[$`\\\n]/g,
}

/** Keeps a chain such as `B=$A$A; C=$B$B` from growing without bound. */
const LONGEST_KNOWN_CONSTANT = 4096

/** Each use of a constant costs its length, so without a bound the work would not be linear. */
const MOST_EXPANDED = 4 * MAX_BYTES

/** Most words are one run of text, and the parser need not take them apart. */
const PLAIN_WORD = /^(?:[\w@%+=:,./-]+|'[^']+'|"[^"$`\\]+")$/

interface Definition {
  readonly word: Word
  readonly text: string
}

interface Draft {
  readonly pieces: Piece[]
  oddity?: Oddity
}

/** Turns the parser's words into ours, given the constants that the block has set so far. */
export class WordReader {
  readonly problems: SyntaxProblem[] = []
  private readonly constants = new Map<string, Constant>()
  private readonly definitions = new Map<Expansion, Definition>()
  /** By position. A command is read twice, which would double the work at each depth. */
  private readonly substitutions = new Map<number, [Word, Value]>()
  private expanded = 0
  /** The use of a constant with which the block grows too large. */
  excess: Span | undefined

  constructor(
    private readonly source: string,
    /** Is told of each `$(…)` that runs one pipeline. */
    private readonly onPipeline: (expansion: Expansion, pipeline: PipelineNode) => void,
  ) {}

  define(name: string, word: Word): Constant {
    const { value } = word
    const text = outline(value)
    const isKnown = text.length <= LONGEST_KNOWN_CONSTANT && !text.includes(HOLE)
    const constant: Constant = { kind: 'constant', name, value, known: isKnown ? text : undefined }
    this.constants.set(name, constant)
    this.definitions.set(constant, { word, text })
    return constant
  }

  read(node: WordNode, quoting: Quoting = 'none'): Word {
    const isPlain = quoting === 'none' && PLAIN_WORD.test(this.typed(node))
    return isPlain ? this.readPlain(node) : this.readParts(node, quoting)
  }

  private readParts(node: WordNode, quoting: Quoting): Word {
    const draft: Draft = { pieces: [] }
    if (node.parts) for (const part of node.parts) this.addPart(draft, part, quoting)
    else this.addText(draft, node.pos, node.end, quoting)
    const word = new Word(draft.pieces, spanOfNode(node), draft.oddity)
    return quoting === 'none' && node.text.includes('~')
      ? withHome(word, () => this.variable('HOME'))
      : word
  }

  private readPlain(node: WordNode): Word {
    const mark = this.source[node.pos]
    const quoting = mark === "'" ? 'single' : mark === '"' ? 'double' : 'none'
    const inset = quoting === 'none' ? 0 : 1
    const start = node.pos + inset
    const end = node.end - inset
    const text = this.source.slice(start, end)
    return new Word([{ start, end, text, quoting }], spanOfNode(node))
  }

  readHeredoc({ body, delimiter, operator }: HereDoc): Word {
    const draft: Draft = { pieces: [] }
    if (delimiter?.quoted) this.addText(draft, body.pos, body.end, 'quoted-heredoc')
    else if (body.parts) for (const part of body.parts) this.addPart(draft, part, 'heredoc')
    else this.addText(draft, body.pos, body.end, 'heredoc')
    const word = new Word(draft.pieces, spanOfNode(body), draft.oddity)
    if (operator === '<<') return word
    const lines = [...word.text.matchAll(/\n|[^\t][^\n]*/g)].map(({ index, 0: line }) =>
      word.slice(index, index + line.length),
    )
    return Word.join(lines, word)
  }

  /** The output of shell code that has no native equivalent. It sees the block's constants. */
  runInBash(code: string): Expansion {
    const names = new Set(code.match(/[A-Za-z_]\w*/g))
    const settings = [...names].flatMap((name) => {
      const constant = this.constants.get(name)
      return constant ? [concat(`${name}=`, constant)] : []
    })
    const prefix = settings.length > 0 ? [['env'], ...settings] : []
    return { kind: 'command', argv: [...prefix, ['bash'], ['-c'], concat(code)] }
  }

  typed(node: { pos: number; end: number }): string {
    return this.source.slice(node.pos, node.end)
  }

  /** Reads the source and not the parser's value, which has placeholders masked and no offsets. */
  private addText({ pieces }: Draft, start: number, end: number, quoting: Quoting): void {
    const text = this.source.slice(start, end)
    const escapes = ESCAPES[quoting]
    if (!escapes || !text.includes('\\')) {
      if (text) pieces.push({ start, end, text, quoting })
      return
    }
    let from = 0
    const addRun = (to: number): void => {
      if (to <= from) return
      pieces.push({ start: start + from, end: start + to, text: text.slice(from, to), quoting })
    }
    for (const { index, 0: sequence } of text.matchAll(escapes)) {
      addRun(index)
      from = index + 2
      if (sequence === '\\\n') continue
      pieces.push({
        start: start + index,
        end: start + from,
        text: sequence.charAt(1),
        quoting: 'escape',
      })
    }
    addRun(text.length)
  }

  private addExpansion(draft: Draft, expansion: Expansion, part: WordPart, quoting: Quoting): void {
    const { pos: start, end } = part
    const typed = this.typed(part)
    const { word: definition, text = '' } = this.definitions.get(expansion) ?? {}
    this.expanded += text.length + (definition?.pieces.length ?? 0)
    if (this.expanded > MOST_EXPANDED) {
      this.excess ??= { start, end }
      return
    }
    draft.pieces.push({ start, end, text: HOLE, quoting, expansion, typed, definition })
    if (quoting === 'none' && /\s/.test(text)) draft.oddity = 'split'
  }

  private addPart(draft: Draft, part: WordPart, quoting: Quoting): void {
    const addExpansion = (expansion: Expansion): void =>
      this.addExpansion(draft, expansion, part, quoting)
    switch (part.type) {
      case 'SingleQuoted':
        this.addText(draft, part.pos + 1, part.end - 1, 'single')
        break
      case 'DoubleQuoted':
      case 'LocaleString':
        for (const child of part.parts) this.addPart(draft, child, 'double')
        break
      case 'AnsiCQuoted':
        this.addAnsiC(draft, part.value, spanOfNode(part))
        break
      case 'SimpleExpansion':
        addExpansion(this.variable(part.text.slice(1)))
        break
      case 'ParameterExpansion':
        addExpansion(this.parameter(part, quoting))
        break
      case 'ArithmeticExpansion':
        addExpansion(this.evaluated(this.typed(part)))
        break
      case 'CommandExpansion':
      case 'ProcessSubstitution':
        this.addSubstitution(draft, part, addExpansion)
        break
      case 'BraceExpansion':
        draft.oddity = 'split'
        this.addText(draft, part.pos, part.end, quoting)
        break
      case 'Glob':
        if (part.kind === 'bracket') this.addBracket(draft, part.parts, spanOfNode(part), quoting)
        else this.addText(draft, part.pos, part.end, quoting)
        break
      default:
        this.addText(draft, part.pos, part.end, quoting)
    }
  }

  /** A pattern that matches no file stays as it is, but quotes inside it are still removed. */
  private addBracket(draft: Draft, parts: readonly WordPart[], span: Span, quoting: Quoting): void {
    this.addText(draft, span.start, parts[0]?.pos ?? span.end - 1, quoting)
    for (const child of parts) this.addPart(draft, child, quoting)
    this.addText(draft, parts.at(-1)?.end ?? span.end - 1, span.end, quoting)
  }

  private addAnsiC(draft: Draft, value: string, span: Span): void {
    if (!escapesAreUtf8(this.source.slice(span.start, span.end))) draft.oddity = 'bytes'
    // Bash ends the string at a NUL.
    const [text = ''] = value.split(HOLE, 1)
    if (text) draft.pieces.push({ ...span, text, quoting: 'escape' })
  }

  private addSubstitution(
    draft: Draft,
    part: CommandExpansionPart | ProcessSubstitutionPart,
    addExpansion: (expansion: Expansion) => void,
  ): void {
    const [printed, value] = this.substitutions.get(part.pos) ?? this.readSubstitution(part)
    if (part.type === 'ProcessSubstitution') {
      draft.oddity = 'pipe'
      addExpansion({ kind: 'stdin' })
      return
    }
    const only = soleExpansion(value)
    if (only) {
      addExpansion(only)
      return
    }
    draft.oddity ??= 'inlined'
    let end = printed.text.length
    while (printed.text[end - 1] === '\n') end--
    for (const piece of printed.slice(0, end).pieces) draft.pieces.push(piece)
  }

  /** What it prints, and that without the line breaks at the end. */
  private readSubstitution(part: CommandExpansionPart | ProcessSubstitutionPart): [Word, Value] {
    const { script, pos } = part
    const printed = this.printedByScript(script)
    const value = trimmed(printed.value)
    this.substitutions.set(pos, [printed, value])
    const only = soleExpansion(value)
    const [{ command } = {}, next] = script?.source === undefined ? (script?.commands ?? []) : []
    if (only && command && command.type !== 'AndOr' && !next) this.onPipeline(only, command)
    return [printed, value]
  }

  private printedByScript(script: ParsedScript | undefined): Word {
    const span = script ? spanOfNode(script) : { start: 0, end: 0 }
    // Escaped backticks: the parser's offsets point into a decoded copy.
    if (script?.source !== undefined)
      return Word.of([this.runInBash(script.source)], { start: 0, end: 0 })
    for (const { message, pos } of script?.errors ?? []) {
      this.problems.push({ start: pos, end: pos + 1, message })
    }
    const [statement, ...others] = script?.commands ?? []
    if (!script || !statement) return Word.of([], span)
    const { command } = statement
    const stages = command.type === 'Pipeline' ? command.commands : [command]
    const native = others.length === 0 ? printedBy(stages, this) : undefined
    return native ?? Word.of([this.runInBash(this.typed(script).trim())], span)
  }

  private variable(name: string): Expansion {
    const constant = this.constants.get(name)
    if (constant) return constant
    return SHELL_VARIABLE.test(name) ? this.evaluated(`\${${name}}`) : { kind: 'variable', name }
  }

  private evaluated(expression: string): Expansion {
    return { kind: 'trim', of: [this.runInBash(`echo "${expression}"`)] }
  }

  private parameter(part: ParameterExpansionPart, quoting: Quoting): Expansion {
    const { operation, parameter } = part
    if (operation?.type === 'Unknown' || parameter === '') {
      this.problems.push({ ...spanOfNode(part), message: 'bad substitution' })
    }
    const plain = part.prefix || part.index ? undefined : this.variable(parameter)
    if (plain && !operation) return plain
    if (operation?.type === 'Default' && !operation.operator.endsWith('+')) {
      if (plain?.kind === 'constant' && plain.known) return plain
      if (plain?.kind === 'variable') {
        if (operation.operator.endsWith('?')) return plain
        const { value } = this.read(operation.operand, quoting)
        return { ...plain, fallback: { value, orEmpty: operation.operator.startsWith(':') } }
      }
    }
    return this.evaluated(this.typed(part))
  }
}

/** Whether the byte escapes in `$'…'` spell text. */
function escapesAreUtf8(typed: string): boolean {
  const runs = typed.replaceAll('\\\\', '_').match(/(?:\\x[89a-f][\da-f]|\\[23][0-7]{2})+/gi) ?? []
  const toPercent = (sequence: string): string =>
    `%${sequence[1] === 'x' ? sequence.slice(2) : Number.parseInt(sequence.slice(1), 8).toString(16)}`
  return runs.every((run) => percentDecode(run.replace(/\\.../g, toPercent)) !== undefined)
}
