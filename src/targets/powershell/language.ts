import { block, type Doc, join, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type Derived,
  type Expansion,
  type FileContent,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import type { Grammar } from '../write/grammar.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, type Source, Writer } from '../write/writer.js'
import { RESERVED } from './curl.js'
import { indexes, parse, properties, toJson, toText } from './jq.js'
import { argument, hereString, quote, type Text } from './quote.js'
import { array, assign, braces, hashtable, PAGE } from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '#',
  sigil: '$',
  style: 'camel',
  literals: { true: '$true', false: '$false', null: '$null' },
  reserved: `${RESERVED} errorActionPreference isMacOs psCulture psEdition psHome psItem`,
}

const isVariable = (code: Doc): code is string =>
  typeof code === 'string' && /^\$(?:env:)?\w+$/.test(code)

/** Writes the model's values as expressions of one script. None of them is a bare command. */
export class PowerShellWriter extends Writer {
  private readonly declared = new Map<string, string>()
  private version = '7.4'

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return quote([text])
  }

  declare(name: string, value: Doc): Doc {
    const earlier = this.declared.get(name.toLowerCase()) ?? name
    if (earlier !== name) this.refuse('it ignores the case of variable names')
    this.declared.set(name.toLowerCase(), name)
    return assign(name, value)
  }

  /** For an argument of a command, where a method call would be taken for text. */
  grouped(code: Doc): Doc {
    return typeof code === 'string' && /^['"$]/.test(code) ? code : ['(', code, ')']
  }

  argument(value: Value): Doc {
    return this.grouped(this.text(value))
  }

  path(value: Value): Doc {
    return outline(value).includes('\\')
      ? this.refuse('it takes a backslash in a path for a slash')
      : this.argument(value)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    const opening = [`#Requires -Version ${this.version}`, "$ErrorActionPreference = 'Stop'"]
    return paragraphs([opening, ...helpers, ...body])
  }

  protected template(value: Value): string {
    return quote(this.parts(value))
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = outline(value, '_')
    const suits = text.includes('\n') || (value.length > 1 && text.includes('"'))
    return suits && !soleExpansion(value) ? hereString(this.parts(value)) : undefined
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const entries = members.map(({ key, value }) => [key, this.json(value)] as const)
    return hashtable(entries, isRoot || entries.length > 1)
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    const written = items.map((item) => this.json(item))
    // Without the comma, an array that holds one array would be flattened.
    return items.length === 1 && items[0]?.type === 'array'
      ? array([[', ', written]])
      : array(written)
  }

  /** `json` is text. The result is a bare command, which is only assigned or printed. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return this.printed(this.parsed(json) + indexes(keys), isRaw)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return [json, properties(keys)]
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const items = this.parsed(json) + indexes(path.keys)
    const item = `$${this.scope.fresh('item')}`
    return braces(`foreach (${item} in ${items})`, [
      print(this.printed(item + indexes(path.inEach ?? []), path.isRaw)),
    ])
  }

  protected override env(name: string): string {
    const variable = `$env:${name}`
    if (this.isProduction) {
      const check = `if (-not ${variable}) { throw 'Set the ${name} environment variable.' }`
      this.scope.once(variable, `${name} check`, () => check)
    }
    return variable
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const variable = `$env:${name}`
    const otherwise = this.scope.inBranch(() => this.text(value))
    const last = otherwise.pop() ?? ''
    if (otherwise.length === 0) {
      return this.variable(name, [
        orEmpty ? `${variable} ? ${variable} : ` : `${variable} ?? `,
        last,
      ])
    }
    const local = this.variable(name, variable)
    const isMissing = orEmpty ? `-not ${local}` : `$null -eq ${local}`
    this.scope.add(braces(`if (${isMissing})`, [...otherwise, assign(local, last)]))
    return local
  }

  /** .NET's own methods would not start from the script's current location. */
  protected override readFile(source: FileContent): string {
    const read = ['Get-Content -LiteralPath ', this.path(source.path), ' -AsByteStream -Raw']
    return this.variable(`${suggestName(source)} bytes`, read)
  }

  protected override readText(source: Source): Doc {
    if (source.kind === 'stdin') return '[Console]::In.ReadToEnd()'
    if (source.kind === 'command') return this.refuse("it cannot keep a program's output unchanged")
    return ['(Get-Content -LiteralPath ', this.path(source.path), ' -Raw)']
  }

  protected override encode(value: Value, wanted: string): Doc {
    return ['[Text.Encoding]::UTF8.GetBytes(', this.content(value, wanted), ')']
  }

  protected override joinBytes(pieces: readonly Doc[]): string {
    return this.variable('bytes', ['[byte[]] ', block('@(', pieces, ')')])
  }

  protected override base64(expansion: Derived): string {
    const encoded = ['[Convert]::ToBase64String(', this.bytes(expansion.of, 'text'), ')']
    return this.named(expansion, encoded)
  }

  protected override urlencode({ of }: Derived): Doc {
    return ['[Uri]::EscapeDataString(', this.content(of, 'text'), ')']
  }

  protected override trim(expansion: Derived): string {
    return this.joinedLines(expansion, '"`n"') ?? this.tidied(expansion, " -replace '\\n+$'")
  }

  protected override strip(expansion: Derived): string {
    return (
      this.joinedLines(expansion, '"`n"', '.Trim()') ??
      this.tidied(expansion, " -replace '^\\s+|\\s+$'")
    )
  }

  protected override unwrap(expansion: Derived): string {
    return this.joinedLines(expansion, "''") ?? this.tidied(expansion, " -replace '[\\r\\n]'")
  }

  protected override basename({ of }: Derived): Doc {
    return ['[IO.Path]::GetFileName(', this.text(of), ')']
  }

  protected override mediaType({ of }: Derived): string {
    const types = Object.entries(MEDIA_TYPES).map(([key, type]) => [key, `'${type}'`] as const)
    const table = this.readOnce('media types', hashtable(types))
    const lookUp = [`${table}[[IO.Path]::GetExtension(`, this.text(of), `)] ?? '${OCTET_STREAM}'`]
    return this.variable('content type', lookUp)
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(`if (${login} -notlike '*:*') { ${login} += ':' }`)
    return login
  }

  private parsed(json: Doc): string {
    // The first version that has -DateKind.
    this.version = '7.5'
    return this.variable('data', parse(json))
  }

  private printed(value: string, isRaw: boolean): string {
    return isRaw ? `${this.helper('ConvertTo-Text', toText)} ${value}` : toJson(value)
  }

  /** PowerShell hands over what a program prints line by line. */
  private joinedLines(expansion: Derived, separator: string, method = ''): string | undefined {
    const source = soleExpansion(expansion.of)
    if (source?.kind !== 'command') return undefined
    const words = source.argv.map((word) => {
      const text = literal(word)
      return text === undefined ? this.argument(word) : argument([text])
    })
    const joined = ['(& ', join(' ', words), `) -join ${separator}`]
    return this.variable(suggestName(expansion), method ? ['(', joined, ')', method] : joined)
  }

  /** With an operator, as an empty file gives `$null`, which has no methods. */
  private tidied(expansion: Derived, operation: string): string {
    return this.variable(suggestName(expansion), [this.text(expansion.of), operation])
  }

  private parts(value: Value): Text {
    const name = (part: Expansion): string => {
      const code = this.expansion(part)
      return isVariable(code) ? code : this.named(part, code)
    }
    return value.map((part) =>
      typeof part === 'string' ? part : { variable: name(part).slice(1) },
    )
  }
}
