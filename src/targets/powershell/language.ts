import { block, type Doc, join, type Paragraph, paragraphs } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { Key } from '../../request/selection.js'
import {
  type Derived,
  type Expansion,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { suggestName } from '../write/scope.js'
import { braces, subscripts } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { RESERVED } from './curl.js'
import { argument, hereString, quote, type Text } from './quote.js'
import { array, assign, hashtable, PAGE } from './syntax.js'

const property = (key: Key): string =>
  typeof key === 'number' ? `[${key}]` : `.${/^[A-Za-z_]\w*$/.test(key) ? key : quote([key])}`

const toJson = (value: string): string => `ConvertTo-Json ${value} -Depth 100`

const toText = (): Doc =>
  braces('function ConvertTo-Text($Value)', [
    `if ($Value -is [string]) { $Value.TrimEnd("\`n") } else { ${toJson('$Value')} }`,
  ])

/** Writes the model's values as expressions of one script. None of them is a bare command. */
export class PowerShellWriter extends Writer {
  private readonly declared = new Map<string, string>()
  private version = '7.4'

  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '#',
    sigil: '$',
    style: 'camel',
    literals: { true: '$true', false: '$false', null: '$null' },
    reserved: `${RESERVED} errorActionPreference isMacOs psCulture psEdition psHome psItem`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => {
      const variable = `$env:${name}`
      if (this.isProduction) {
        const check = `if (-not ${variable}) { throw 'Set the ${name} environment variable.' }`
        this.scope.once(variable, `${name} check`, () => check)
      }
      return variable
    },
    /** .NET's own methods would not start from the script's current location. */
    file: (source) => {
      const read = ['Get-Content -LiteralPath ', this.path(source.path), ' -AsByteStream -Raw']
      return this.variable(`${suggestName(source)} bytes`, read)
    },
    readText: (source) => {
      if (source.kind === 'stdin') return '[Console]::In.ReadToEnd()'
      if (source.kind === 'command')
        return this.refuse("it cannot keep a program's output unchanged")
      return ['(Get-Content -LiteralPath ', this.path(source.path), ' -Raw)']
    },
    encode: (value, wanted) => [
      '[Text.Encoding]::UTF8.GetBytes(',
      this.content(value, wanted),
      ')',
    ],
    joinBytes: (pieces) => this.variable('bytes', ['[byte[]] ', block('@(', pieces, ')')]),
    base64: (expansion) => {
      const encoded = ['[Convert]::ToBase64String(', this.bytes(expansion.of, 'text'), ')']
      return this.named(expansion, encoded)
    },
    urlencode: ({ of }) => ['[Uri]::EscapeDataString(', this.content(of, 'text'), ')'],
    trim: (expansion) =>
      this.joinedLines(expansion, '"`n"') ?? this.tidied(expansion, " -replace '\\n+$'"),
    strip: (expansion) =>
      this.joinedLines(expansion, '"`n"', '.Trim()') ??
      this.tidied(expansion, " -replace '^\\s+|\\s+$'"),
    unwrap: (expansion) =>
      this.joinedLines(expansion, "''") ?? this.tidied(expansion, " -replace '[\\r\\n]'"),
    basename: ({ of }) => ['[IO.Path]::GetFileName(', this.text(of), ')'],
    'media-type': ({ of }) => {
      const types = Object.entries(MEDIA_TYPES).map(([key, type]) => [key, `'${type}'`] as const)
      const table = this.readOnce('media types', hashtable(types))
      const lookUp = [`${table}[[IO.Path]::GetExtension(`, this.text(of), `)] ?? '${OCTET_STREAM}'`]
      return this.variable('content type', lookUp)
    },
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) => `if (${login} -notlike '*:*') { ${login} += ':' }`),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const entries = members.map(({ key, value }) => [key, this.json(value)] as const)
      return hashtable(entries, isRoot || entries.length > 1)
    },
    array: (written, items) => {
      // Without the comma, an array that holds one array would be flattened.
      return items.length === 1 && items[0]?.type === 'array'
        ? array([[', ', written]])
        : array(written)
    },
  }

  protected override readonly jq: Jq = {
    // This reads what Invoke-RestMethod has parsed. The others read what `parsed` gives.
    string: (data, keys) => [data, keys.map(property)],
    // The result is a bare command, which is only assigned or printed.
    printed: (data, keys, isRaw) => {
      const value = data + subscripts(keys, this.string)
      return isRaw ? `${this.helper('ConvertTo-Text', toText)} ${value}` : toJson(value)
    },
    each: this.loop((item, data, keys, body) =>
      braces(`foreach (${item} in ${data}${subscripts(keys, this.string)})`, [body]),
    ),
  }

  readonly string = (text: string): string => quote([text])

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
    const opening = [`#Requires -Version ${this.version}`, "$ErrorActionPreference = 'Stop'"]
    return paragraphs([opening, ...this.helpers, ...body])
  }

  protected template(value: Value): string {
    return quote(this.parts(value))
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = outline(value, '_')
    const suits = text.includes('\n') || (value.length > 1 && text.includes('"'))
    return suits && !soleExpansion(value) ? hereString(this.parts(value)) : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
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

  /** Without the switches, it would rewrite dates, ignore the case of names, and unwrap a list of one. */
  parsed(json: Doc): string {
    // The first version that has -DateKind.
    this.version = '7.5'
    const switches = ' -AsHashtable -DateKind String -NoEnumerate'
    return this.variable('data', ['ConvertFrom-Json ', json, switches])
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
      const isInEnvironment = part.kind === 'variable' && !part.fallback
      return isInEnvironment ? String(code) : this.named(part, code)
    }
    return value.map((part) =>
      typeof part === 'string' ? part : { variable: name(part).slice(1) },
    )
  }
}
