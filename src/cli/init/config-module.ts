import { tsPlugin } from '@sveltejs/acorn-typescript'
import {
  type AnyNode,
  type Comment,
  type Expression,
  type Identifier,
  type Node,
  type Options,
  Parser,
  type Program,
} from 'acorn'
import type { Edit } from '../../text/diagnostic.js'
import type { Style } from './prettier.js'

/** The config has a shape that cannot be changed with certainty. The message says which. */
export class UnusualConfig extends Error {}

type Statement = Program['body'][number]

/** Comments that have to stay at the top of their file. */
const FILE_COMMENT = /@ts-(?:no)?check|eslint-|@license|copyright|spdx|^\/\s*<reference/i

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })

function parse(path: string, text: string): { program: Program; comments: Comment[] } {
  const parser = /ts$/.test(path) ? Parser.extend(tsPlugin()) : Parser
  const comments: Comment[] = []
  const options: Options = {
    ecmaVersion: 'latest',
    sourceType: path.endsWith('.cjs') ? 'script' : 'module',
    preserveParens: true,
    // The TypeScript plugin needs them.
    locations: true,
    onComment: comments,
  }
  try {
    return { program: parser.parse(text, options), comments }
  } catch (error) {
    throw new UnusualConfig(`it does not parse: ${(error as Error).message}`)
  }
}

/** The variables that a piece of code declares or uses, without property names. */
function* identifiersIn(value: unknown): Generator<Identifier> {
  if (typeof value !== 'object' || value === null) return
  const node = value as AnyNode
  if (node.type === 'Identifier') yield node
  const isComputed = 'computed' in node && node.computed
  for (const [key, child] of Object.entries(value)) {
    if (isComputed || (key !== 'key' && key !== 'property')) yield* identifiersIn(child)
  }
}

/** A host's config file, with what it takes to add code in its own style. */
export class ConfigModule {
  readonly statements: readonly Statement[]
  private readonly comments: readonly Comment[]
  /** The text with spaces for its comments. */
  readonly code: string

  constructor(
    path: string,
    readonly text: string,
    /** The project's, for what the file itself does not show. */
    readonly style: Style,
  ) {
    const { program, comments } = parse(path, text)
    this.statements = program.body
    this.comments = comments
    this.code = comments.reduce(
      (code, { start, end }) => code.slice(0, start) + ' '.repeat(end - start) + code.slice(end),
      text,
    )
  }

  get lineBreak(): string {
    return this.text.includes('\r\n') ? '\r\n' : '\n'
  }

  get semicolon(): string {
    const isUsed =
      /;\s*$/m.test(this.code) || this.statements.some(({ end }) => this.text[end - 1] === ';')
    return isUsed ? ';' : ''
  }

  /** One level of indentation. */
  get indent(): string {
    return /^(?:\t| {2,})(?=\S)/m.exec(this.code)?.[0] ?? this.style.indent
  }

  source({ start, end }: Node): string {
    return this.code.slice(start, end)
  }

  /** Whether the line at an offset has room for more characters, as Prettier sees it. */
  hasRoom(offset: number, added: number): boolean {
    const start = this.text.lastIndexOf('\n', offset - 1) + 1
    const [line = ''] = /.*/.exec(this.text.slice(start)) ?? []
    return line.replaceAll('\t', '  ').length + added <= this.style.width
  }

  mentions(specifier: string): boolean {
    return ["'", '"'].some((quote) => this.code.includes(quote + specifier + quote))
  }

  /** `name`, or one like it that the file does not use yet. */
  freeName(name: string): string {
    return new RegExp(`\\b${name}\\b`).test(this.code) ? this.freeName(`${name}Tabs`) : name
  }

  /** Each place in `scope` that declares or uses a variable. Scopes are not told apart. */
  variables(scope: Node | readonly Node[] = this.statements): Identifier[] {
    return [...identifiersIn(scope)]
  }

  /** What `export default` or `module.exports =` gives. */
  get exported(): Node | undefined {
    const values = this.statements.flatMap((statement): Node | [] => {
      if (statement.type === 'ExportDefaultDeclaration') return statement.declaration
      if (statement.type !== 'ExpressionStatement') return []
      const { expression } = statement
      if (expression.type !== 'AssignmentExpression') return []
      return this.source(expression.left) === 'module.exports' ? expression.right : []
    })
    // Wizards append `module.exports = wrap(module.exports)`, and the last one counts.
    const last = values.at(-1)
    const isChangedLater = /\bmodule\.exports\b/.test(this.code.slice(last?.end))
    if (!isChangedLater && !/\bas default\b|\bexport\s*=/.test(this.code)) return last
    throw new UnusualConfig('it has no single, plain default export')
  }

  /** What a constant at the top of the file holds. */
  constant(name: string): Expression | undefined {
    for (const statement of this.statements) {
      const declared =
        statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
      if (declared?.type !== 'VariableDeclaration' || declared.kind !== 'const') continue
      const found = declared.declarations.find(({ id }) => 'name' in id && id.name === name)
      if (found?.init) return found.init
    }
    return undefined
  }

  /** Before the first statement and the comments that describe it. */
  private get top(): number {
    const first = this.statements.find((statement) => !('directive' in statement))
    let start = first?.start ?? this.text.length
    for (const comment of this.comments.filter(({ end }) => end <= start).reverse()) {
      const touches = /^[ \t\r]*\n?[ \t]*$/.test(this.text.slice(comment.end, start))
      if (!touches || FILE_COMMENT.test(comment.value)) break
      start = comment.start
    }
    return start
  }

  /** Adds `import binding from 'specifier'`, or the same with `require`, below the file's own. */
  addImport(binding: string, specifier: string): Edit {
    const imports = this.statements.filter(({ type }) => type === 'ImportDeclaration')
    const isCommonJs = imports.length === 0 && this.code.includes('module.exports')
    const isRequire = (statement: Statement): boolean =>
      statement.type === 'VariableDeclaration' && /=\s*require\(/.test(this.source(statement))
    const exportStart = this.exported?.start ?? Infinity
    const others = isCommonJs ? this.statements.filter(isRequire) : imports
    const last = others.findLast(({ end }) => end < exportStart)

    const quote = /['"]/.exec(last ? this.source(last) : this.code)?.[0] ?? this.style.quote
    const name = quote + specifier + quote
    const code = isCommonJs
      ? `const ${binding} = require(${name})`
      : `import ${binding} from ${name}`
    const line = code + this.semicolon
    if (!last) return insert(this.top, line + this.lineBreak.repeat(2))
    const comment = /^[ \t]*\/\/.*/.exec(this.text.slice(last.end))?.[0] ?? ''
    return insert(last.end + comment.length, this.lineBreak + line)
  }
}
