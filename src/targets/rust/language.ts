import { type Doc, hardline, list, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  type FileContent,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { fitsBits } from '../plan/integers.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { spansLines } from '../write/escape.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, type Source, Writer } from '../write/writer.js'
import { GRAMMAR } from './grammar.js'
import { HELPERS } from './helpers.js'
import { jq, jqEach, jqString } from './jq.js'
import {
  array,
  bind,
  braces,
  call,
  chain,
  fitsRawString,
  rawString,
  string,
  widthOf,
} from './syntax.js'

/** Longer arguments get a name, as rustfmt would spread them over several lines. */
const LONGEST_ARGUMENT = 48

const isName = (code: Doc): code is string => typeof code === 'string' && /^\w+$/.test(code)

/**
 * Writes the model's values as expressions of an async `main`. `text` gives a `&str` or a `String`
 * for a macro, which moves nothing. Functions take `borrowed`, `slice` or `owned`.
 */
export class RustWriter extends Writer {
  /** Crates, and their features as `crate/feature`. */
  readonly crates = new Set<string>()
  /** Variables that hold a `&'static str`. */
  private readonly slices = new Set<string>()
  /** They may be used again, and so must not be moved. */
  private readonly constants = new Set<string>()

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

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
    const name = sole
      ? this.captured(sole, code)
      : isName(code)
        ? code
        : this.variable(wanted, code)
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
    const paths = [...this.scope.imports].sort()
    const uses = (isStandard: boolean): string[] =>
      paths.filter((it) => it.startsWith('std::') === isStandard).map((it) => `use ${it};`)
    const main = braces('async fn main() -> Result<(), Box<dyn Error>>', [
      paragraphs([...body, ['Ok(())']]),
    ])
    const needs = [...this.crates, 'tokio', 'tokio/full'].sort()
    const crates = needs.filter((it) => !it.includes('/')).join(' ')
    const features = needs.filter((it) => it.includes('/')).join(',')
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return [
      `// cargo add ${crates} --features ${features}`,
      hardline,
      paragraphs([uses(true), uses(false), ['#[tokio::main]', main], ...helpers]),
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
    return this.keep(name, this.unnamed(this.multiline(value) ?? this.text(value)))
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const entries = members.map(({ key, value }) => [string(key), ': ', this.json(value)])
    const isNested = members.some(({ value }) => value.type === 'object' || value.type === 'array')
    const broken = isNested || (isRoot && members.length > 1)
    return list('{', entries, '}', { padded: true, broken })
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return array(items.map((item) => this.json(item)))
  }

  /** An integer is an `i32` unless it says otherwise. */
  protected override jsonNumber(text: string): string {
    return fitsBits(text, 32n) ? text : `${text}_i64`
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return jq(json, keys, isRaw, this)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return jqString(json, keys, this)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    return jqEach(json, path, print, this)
  }

  protected override env(name: string): Doc {
    if (this.isProduction) return [this.callHelper('require_env', `"${name}"`), '?']
    return `${this.use('std::env')}::var("${name}")?`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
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

  protected override readFile({ path }: FileContent): Doc {
    return [call(`${this.use('std::fs')}::read`, [this.borrowed(path, 'path')]), '?']
  }

  protected override readStdin(): string {
    const input = this.scope.hoist('input', (name) => `let mut ${name} = Vec::new();`)
    this.use('std::io::Read')
    this.scope.add(`std::io::stdin().read_to_end(&mut ${input})?;`)
    return input
  }

  protected override run({ argv }: CommandOutput): Doc {
    const words = array(argv.map((arg) => this.exactSlice(arg, 'argument')))
    return [this.callHelper('run', ['&', this.argument(words, 'command')]), '?']
  }

  protected override readText(source: Source): Doc {
    if (source.kind === 'stdin') return 'std::io::read_to_string(std::io::stdin())?'
    if (source.kind === 'command') return ['String::from_utf8(', this.read(source), ')?']
    const path = this.borrowed(source.path, 'path')
    return [call(`${this.use('std::fs')}::read_to_string`, [path]), '?']
  }

  /** A `Vec<u8>`, as a file gives. */
  protected override encode(value: Value, wanted: string): Doc {
    return call('Vec::from', [this.owned(value, wanted)])
  }

  protected override joinBytes(pieces: readonly Doc[]): string {
    return `${this.variable('pieces', array(pieces))}.concat()`
  }

  protected override base64(expansion: Derived): Doc {
    const { of } = expansion
    const data = isBinary(of)
      ? this.argument(this.bytes(of, 'data'), 'data')
      : this.borrowed(of, 'text')
    this.use('base64::prelude::*')
    return this.named(expansion, call('BASE64_STANDARD.encode', [data]))
  }

  protected override urlencode(expansion: Derived): string {
    this.crates.add('urlencoding')
    const encoded = isBinary(expansion.of)
      ? call('urlencoding::encode_binary', [['&', this.bytes(expansion.of, 'data')]])
      : call('urlencoding::encode', [this.slice(expansion.of, 'text')])
    return this.variable(suggestName(expansion), chain(encoded, ['.into_owned()']))
  }

  protected override trim(expansion: Derived): string {
    return this.tidied(expansion, [".trim_end_matches('\\n')", '.to_string()'])
  }

  protected override strip(expansion: Derived): string {
    return this.tidied(expansion, ['.trim()', '.to_string()'])
  }

  protected override unwrap(expansion: Derived): string {
    return this.tidied(expansion, [`.replace(['\\r', '\\n'], "")`])
  }

  protected override basename(expansion: Derived): string {
    return this.tidied(expansion, [
      ".rsplit('/')",
      '.next()',
      '.unwrap_or_default()',
      '.to_string()',
    ])
  }

  protected override mediaType({ of }: Derived): Doc {
    return this.callHelper('media_type', this.slice(of, 'path'))
  }

  protected override withColon({ of }: Derived): string {
    const given = this.owned(of, 'login')
    const text = this.isSlice(given) ? [given, '.to_string()'] : given
    const login = this.scope.hoist('login', (name) => bind(`mut ${name}`, text))
    this.scope.add(braces(`if !${login}.contains(':')`, [`${login}.push(':');`]))
    return login
  }

  private isSlice(code: Doc): boolean {
    return typeof code === 'string' && (this.slices.has(code) || /^(?:r#*)?"/.test(code))
  }

  private mustStay(code: Doc): code is string {
    return isName(code) && this.constants.has(code) && !this.isSlice(code)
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
