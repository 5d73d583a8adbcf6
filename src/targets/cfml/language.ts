import { type Doc, list, type Maybe, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { isBinary, outline, soleExpansion, type Value } from '../../request/value.js'
import { escapeInvisible, preferredQuote, spansLines } from '../write/escape.js'
import { hasCrlfLines, splitLines } from '../write/pieces.js'
import { braces } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'

const BARE = { noTrailingComma: true }

export const call = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')', BARE),
]

const ENVIRONMENT = 'server.system.environment'

const requireEnv = (): Doc =>
  braces('function requireEnv(name)', [
    `var value = ${ENVIRONMENT}[name] ?: "";`,
    braces('if (!len(value))', ['throw(message = "Set the #name# environment variable");']),
    'return value;',
  ])

const JOIN_BYTES = `function joinBytes(pieces, separator = "") {
    // In Latin-1, each byte is one character.
    var texts = pieces.map((piece) => {
        return charsetEncode(isBinary(piece) ? piece : charsetDecode(piece, "utf-8"), "iso-8859-1");
    });
    return charsetDecode(texts.toList(separator), "iso-8859-1");
}`

const CRLF = 'chr(13) & chr(10)'

/** A string has no escapes but doubling: any other character is an expression. */
function inside(text: string, quote: string, keepsLines: boolean): string {
  const doubled = text.replaceAll('#', '##').replaceAll(quote, quote + quote)
  return doubled.replace(/[^ -;=-~]/g, (character, at: number) => {
    // `chr(0)` is empty.
    if (character === '\0') return '#urlDecode("%00")#'
    const isHidden = escapeInvisible(character, keepsLines) !== character
    const endsScript = /^<(?:\/?cf|!---)/i.test(doubled.slice(at, at + 5))
    return isHidden || endsScript ? `#chr(${character.charCodeAt(0)})#` : character
  })
}

/** `serializeJSON` has no such layout. A null arrives as an argument that is not there. */
const AS_JSON = `function asJson(value, margin = chr(10)) {
    if (isNull(arguments.value)) return "null";
    if (isSimpleValue(value)) return serializeJSON(var = value, charset = "utf-8");
    if (isEmpty(value)) return isArray(value) ? "[]" : "{}";
    var inner = margin & "  ";
    var items = [];
    if (isArray(value)) {
        for (var item in value) items.append(inner & asJson(local.item ?: nullValue(), inner));
        return "[" & items.toList() & margin & "]";
    }
    for (var key in value) {
        items.append(inner & asJson(key) & ": " & asJson(value[key] ?: nullValue(), inner));
    }
    return "{" & items.toList() & margin & "}";
}`

const AS_TEXT = `function asText(value) {
    if (isNull(arguments.value)) return "null";
    return isInstanceOf(value, "java.lang.String") ? reReplace(value, "\\n+$", "") : asJson(value);
}`

/** Writes the model's values as expressions of one `<cfscript>` block. */
export class CfmlWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: { width: 100, indent: '    ' },
    comment: '//',
    readsInPlace: true,
    escapeComment: (text) => text.replace(/<(?=\/?cf|!---)/gi, '< '),
    style: 'camel',
    reserved: `
      abort and application arguments asJson asText break case catch cfhttp cgi client cluster component contains continue cookie
      default do else eq eqv exit false final finally for form function ge gt gte if imp import in include interface is le local location
      lock log loop lt lte mod neq new no not null or param query request required return server session static switch this thread
      throw true try url var variables while xor yes`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `${ENVIRONMENT}.${name}`,
    requiredEnv: (name) => `${this.helper('requireEnv', requireEnv)}("${name}")`,
    file: ({ path }) => call('fileReadBinary', [this.path(path)]),
    readText: (source) =>
      source.kind === 'file'
        ? call('fileRead', [this.path(source.path), '"utf-8"'])
        : this.read(source),
    encode: (text) => call('charsetDecode', [this.text(text), '"utf-8"']),
    joinBytes: (pieces) => this.joinBytes(pieces),
    joinCrlf: (rows) => [list('[', rows, ']', { ...BARE, broken: true }), `.toList(${CRLF})`],
    base64: ({ of }) =>
      call('toBase64', isBinary(of) ? [this.data(of)] : [this.text(of), '"utf-8"']),
    urlencode: ({ of }) => call('urlEncodedFormat', [this.text(of), '"utf-8"']),
    trim: ({ of }) => call('reReplace', [this.text(of), '"\\n+$"', '""']),
    strip: ({ of }) => call('trim', [this.text(of)]),
    unwrap: ({ of }) => call('reReplace', [this.text(of), '"[\\r\\n]"', '""', '"all"']),
    basename: ({ of }) => call('getFileFromPath', [this.text(of)]),
    'with-colon': ({ of }) =>
      this.amended('userinfo', of, (login) =>
        braces(`if (!find(":", ${login}))`, [`${login} &= ":";`]),
      ),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => {
      const entries = members.map(({ key, value }) => [this.string(key), ': ', this.json(value)])
      return list('{', entries, '}', { ...BARE, padded: true })
    },
    array: (written) => list('[', written, ']', BARE),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => this.at(data, keys),
    printed: (data, keys, isRaw) => {
      this.helper('asJson', AS_JSON)
      const callee = isRaw ? this.helper('asText', AS_TEXT) : 'asJson'
      return call(callee, [[this.at(data, keys), ' ?: nullValue()']])
    },
    each: this.loop((item, data, keys, body) =>
      braces([`for (${item} in `, this.at(data, keys), ')'], [body]),
    ),
  }

  string(text: string): string {
    return this.quoted([text], false)
  }

  declare(name: string, value: Doc): Doc {
    return [name, ' = ', value, ';']
  }

  path(value: Value): Doc {
    const isAbsolute = /^[/\0]/.test(outline(value))
    return isAbsolute ? this.text(value) : ['expandPath(', this.text(value), ')']
  }

  /** A string, or bytes where some come from a file. */
  data(value: Value): Doc {
    if (!isBinary(value)) return this.content(value, 'body')
    if (soleExpansion(value)) return this.bytes(value, 'body')
    if (!hasCrlfLines(value)) return this.joinBytes(value.map((part) => this.data([part])))
    const rows = splitLines(value, '\r\n').map((row) => this.data(row))
    return this.variable('body', this.joinBytes(rows, `, ${CRLF}`))
  }

  protected file(body: readonly Paragraph[]): Doc {
    return ['<cfscript>\n', paragraphs([...this.helpers, ...body]), '\n</cfscript>']
  }

  protected template(value: Value): string {
    return this.quoted(value, false)
  }

  protected override multiline(value: Value): Doc | undefined {
    const suits = spansLines(outline(value, '_')) && !soleExpansion(value)
    return suits ? this.quoted(value, true) : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const local = this.variable(name, `${this.primitives.env(name)} ?: ""`)
    const isMissing = orEmpty ? `!len(${local})` : `!${ENVIRONMENT}.keyExists("${name}")`
    this.scope.add(braces(`if (${isMissing})`, [...statements, this.declare(local, otherwise)]))
    return local
  }

  private joinBytes(pieces: readonly Doc[], rest: string = ''): Doc {
    return [this.helper('joinBytes', JOIN_BYTES), '(', list('[', pieces, ']', BARE), rest, ')']
  }

  private at(json: Doc, keys: readonly Key[]): Doc {
    return [json, keys.map((key) => `[${typeof key === 'string' ? this.string(key) : key + 1}]`)]
  }

  private quoted(value: Value, keepsLines: boolean): string {
    const quote = preferredQuote(outline(value))
    const parts = value.map((part) => {
      if (typeof part === 'string') return inside(part, quote, keepsLines)
      const code = this.expansion(part)
      return `#${part.kind === 'variable' && typeof code === 'string' ? code : this.named(part, code)}#`
    })
    return quote + parts.join('') + quote
  }
}
