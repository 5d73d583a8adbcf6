import { type Doc, hardline, list, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Json } from '../../request/model.js'
import {
  type Derived,
  type Expansion,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { fitsBits, isContainer } from '../plan/json-shape.js'
import { spansLines } from '../write/escape.js'
import { suggestName } from '../write/scope.js'
import { braces, subscripts } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import {
  array,
  bind,
  call,
  chain,
  fitsRawString,
  PAGE,
  rawString,
  string,
  widthOf,
} from './syntax.js'

/** Longer arguments get a name, as rustfmt would spread them over several lines. */
const LONGEST_ARGUMENT = 48

/**
 * Writes the model's values as expressions of an async `main`. `text` gives a `&str` or a `String`
 * for a macro, which moves nothing. Functions take `borrowed`, `slice` or `owned`.
 */
export class RustWriter extends Writer {
  /** Crates, and their features as `crate/feature`. */
  readonly crates = new Set<string>()
  /** Variables that hold a `&'static str`. */
  private readonly slices = new Set<Doc>()
  /** They may be used again, and so must not be moved. */
  private readonly constants = new Set<string>()

  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    style: 'snake',
    reserved: `
      abstract as as_text async await become box break const continue crate do dyn else enum extern false final
      fn for gen if impl in let loop macro main match media_type mod move mut override priv pub ref
      require_env return run self static struct super trait true try type typeof unsafe unsized use
      virtual where while yield`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => {
      if (this.isProduction) return [this.callHelper('require_env', `"${name}"`), '?']
      return `${this.use('std::env')}::var("${name}")?`
    },
    file: ({ path }) => [call(`${this.use('std::fs')}::read`, [this.borrowed(path, 'path')]), '?'],
    stdin: () => {
      const input = this.scope.hoist('input', (name) => `let mut ${name} = Vec::new();`)
      this.use('std::io::Read')
      this.scope.add(`std::io::stdin().read_to_end(&mut ${input})?;`)
      return input
    },
    command: ({ argv }) => {
      const words = array(argv.map((arg) => this.exactSlice(arg, 'argument')))
      return [this.callHelper('run', ['&', this.argument(words, 'command')]), '?']
    },
    readText: (source) => {
      if (source.kind === 'stdin') return 'std::io::read_to_string(std::io::stdin())?'
      if (source.kind === 'command') return ['String::from_utf8(', this.read(source), ')?']
      const path = this.borrowed(source.path, 'path')
      return [call(`${this.use('std::fs')}::read_to_string`, [path]), '?']
    },
    /** A `Vec<u8>`, as a file gives. */
    encode: (value, wanted) => call('Vec::from', [this.owned(value, wanted)]),
    joinBytes: (pieces) => `${this.variable('pieces', array(pieces))}.concat()`,
    base64: (expansion) => {
      const { of } = expansion
      const data = isBinary(of)
        ? this.argument(this.bytes(of, 'data'), 'data')
        : this.borrowed(of, 'text')
      this.use('base64::prelude::*')
      return this.named(expansion, call('BASE64_STANDARD.encode', [data]))
    },
    urlencode: (expansion) => {
      this.crates.add('urlencoding')
      const encoded = isBinary(expansion.of)
        ? call('urlencoding::encode_binary', [['&', this.bytes(expansion.of, 'data')]])
        : call('urlencoding::encode', [this.slice(expansion.of, 'text')])
      return this.variable(suggestName(expansion), chain(encoded, ['.into_owned()']))
    },
    trim: (expansion) => this.tidied(expansion, [".trim_end_matches('\\n')", '.to_string()']),
    strip: (expansion) => this.tidied(expansion, ['.trim()', '.to_string()']),
    unwrap: (expansion) => this.tidied(expansion, [`.replace(['\\r', '\\n'], "")`]),
    basename: (expansion) =>
      this.tidied(expansion, [".rsplit('/')", '.next()', '.unwrap_or_default()', '.to_string()']),
    'media-type': ({ of }) => this.callHelper('media_type', this.slice(of, 'path')),
    'with-colon': ({ of }) => {
      const given = this.owned(of, 'login')
      const text = this.isSlice(given) ? [given, '.to_string()'] : given
      const login = this.scope.hoist('login', (name) => bind(`mut ${name}`, text))
      this.scope.add(braces(`if !${login}.contains(':')`, [`${login}.push(':');`]))
      return login
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const entries = members.map(({ key, value }) => [string(key), ': ', this.json(value)])
      const isNested = members.some(({ value }) => isContainer(value))
      const broken = isNested || (isRoot && members.length > 1)
      return list('{', entries, '}', { padded: true, broken })
    },
    array: (written) => array(written),
    /** An integer is an `i32` unless it says otherwise. */
    number: (text) => (fitsBits(text, 32n) ? text : `${text}_i64`),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => {
      const missing = call('.ok_or', [string(`No ${keys.at(-1)}`)])
      return chain(data + subscripts(keys, string), ['.as_str()', [missing, '?'], '.to_owned()'])
    },
    printed: (data, keys, isRaw) => this.printed(`&${data}${subscripts(keys, string)}`, isRaw),
    each: (data, { keys, inEach = [], isRaw }, print) => {
      const links = ['.as_array()', '.ok_or("Not an array")?']
      const items = this.variable('items', chain(data + subscripts(keys, string), links))
      const item = this.scope.fresh('item')
      const value = inEach.length > 0 ? `&${item}${subscripts(inEach, string)}` : item
      const body = this.scope.inPlace(() => print(this.printed(value, isRaw)))
      return braces(`for ${item} in ${items}`, body)
    },
  }

  readonly string = string

  declare(name: string, value: Doc): Doc {
    if (this.isSlice(value)) this.slices.add(name)
    return bind(name, value)
  }

  /** Imports an item, and returns its name. */
  use(path: string): string {
    if (!path.startsWith('std::')) this.crates.add(path.slice(0, path.indexOf(':')))
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf(':') + 1)
  }

  /** The code, or a name for it if it is too long for an argument. */
  argument(code: Doc, wanted: string): Doc {
    const isLiteral = this.isSlice(code) && widthOf(code) < Infinity
    return isLiteral || widthOf(code) <= LONGEST_ARGUMENT ? code : this.variable(wanted, code)
  }

  /** For a parameter that takes a `&str` as well as a `String`. */
  borrowed(value: Value, wanted: string): Doc {
    const code = this.argument(this.content(value, wanted), wanted)
    return this.mustStay(code) ? `&${code}` : code
  }

  /** A `&str`. */
  slice(value: Value, wanted: string): Doc {
    const code = this.argument(this.content(value, wanted), wanted)
    return this.isSlice(code) ? code : ['&', code]
  }

  /** A `&str` even where nothing coerces it, as in a tuple. */
  exactSlice(value: Value, wanted: string): Doc {
    const code = this.content(value, wanted)
    if (this.isSlice(code)) return code
    const sole = soleExpansion(value)
    const name = sole ? this.captured(sole, code) : this.asVariable(wanted, code)
    return `${name}.as_str()`
  }

  /** A `&'static str` or a `String`. */
  owned(value: Value, wanted: string): Doc {
    const code = this.argument(this.content(value, wanted), wanted)
    return this.mustStay(code) ? `${code}.clone()` : code
  }

  /** `json!` takes the variables in it by reference. */
  jsonMacro(json: Json): Doc {
    return [this.use('serde_json::json'), '!(', this.json(json, true), ')']
  }

  callHelper(name: keyof typeof HELPERS, argument: Doc): Doc {
    for (const path of HELPERS[name].uses) this.use(path)
    return [this.helper(name, HELPERS[name].code), '(', argument, ')']
  }

  /** Declares a variable that later code only borrows. */
  keep(name: string, value: Doc): Doc {
    this.constants.add(name)
    return this.declare(name, this.mustStay(value) ? `${value}.clone()` : value)
  }

  protected file(body: readonly Paragraph[]): Doc {
    this.use('std::error::Error')
    const paths = this.imports
    const uses = (isStandard: boolean): string[] =>
      paths.filter((it) => it.startsWith('std::') === isStandard).map((it) => `use ${it};`)
    const main = braces('async fn main() -> Result<(), Box<dyn Error>>', [
      paragraphs([...body, ['Ok(())']]),
    ])
    const needs = [...this.crates, 'tokio', 'tokio/full'].sort()
    const crates = needs.filter((it) => !it.includes('/')).join(' ')
    const features = needs.filter((it) => it.includes('/')).join(',')
    return [
      `// cargo add ${crates} --features ${features}`,
      hardline,
      paragraphs([uses(true), uses(false), ['#[tokio::main]', main], ...this.helpers]),
    ]
  }

  protected template(value: Value): Doc {
    return call('format!', [string(this.pattern(value))])
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = outline(value, '_')
    if (!spansLines(text) || !fitsRawString(text) || /#{200}/.test(text) || soleExpansion(value)) {
      return undefined
    }
    const plain = literal(value)
    return plain === undefined
      ? call('format!', [rawString(this.pattern(value))])
      : rawString(plain)
  }

  protected override declareConstant(name: string, value: Value): Doc {
    return this.keep(name, this.unnamed(this.inLines(value) ?? this.text(value)))
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const read = `${this.use('std::env')}::var("${name}")`
    if (literal(value) === '') return this.variable(name, `${read}.unwrap_or_default()`)
    const otherwise = this.scope.inBranch(() => {
      const code = this.owned(value, 'default')
      return this.isSlice(code) ? [code, '.to_string()'] : code
    })
    const arms = [
      `Ok(value)${orEmpty ? ' if !value.is_empty()' : ''} => value,`,
      otherwise.length > 1 ? braces('_ =>', otherwise) : ['_ => ', otherwise, ','],
    ]
    return this.variable(name, braces(`match ${read}`, arms))
  }

  /** What jq prints for a `&serde_json::Value`. */
  private printed(reference: string, isRaw: boolean): Doc {
    // Without it, an object's members would be sorted.
    this.crates.add('serde_json/preserve_order')
    const value = this.argument(reference, 'value')
    if (isRaw) return this.callHelper('as_text', value)
    return [call('serde_json::to_string_pretty', [value]), '?']
  }

  private isSlice(code: Doc): boolean {
    return this.kindOf(code) === 'literal' || this.slices.has(code)
  }

  private mustStay(code: Doc): code is string {
    return this.isVariable(code) && this.constants.has(code) && !this.isSlice(code)
  }

  private tidied(expansion: Derived, methods: readonly string[]): string {
    return this.variable(suggestName(expansion), chain(this.text(expansion.of), methods))
  }

  /** A variable that is only ever borrowed, so that one can serve each use of the environment's. */
  private captured(part: Expansion, code: Doc = this.expansion(part)): string {
    const isPlain = part.kind === 'variable' && !part.fallback
    return isPlain ? this.readOnce(part.name, code) : this.named(part, code)
  }

  /** What `format!` takes. It captures variables, and no other expression. */
  private pattern(value: Value): string {
    const pieces = value.map((part) =>
      typeof part === 'string' ? part.replace(/[{}]/g, '$&$&') : `{${this.captured(part)}}`,
    )
    return pieces.join('')
  }
}
