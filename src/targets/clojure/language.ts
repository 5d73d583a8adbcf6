import { type Doc, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, Expansion, FileContent, Value } from '../../request/value.js'
import { isBinary, soleExpansion } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { splitAtBytes } from '../write/bytes.js'
import type { Draft } from '../write/draft.js'
import { escapeQuoted } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, type Source, Writer } from '../write/writer.js'
import { AS_JSON, AS_TEXT } from './jq.js'
import { aligned, form, map, special } from './syntax.js'

const GRAMMAR: Grammar = {
  page: { width: 80, indent: '  ' },
  comment: ';;',
  style: 'snake',
  literals: { true: 'true', false: 'false', null: 'nil' },
  readsInPlace: true,
  // The names of clojure.core that the code uses, or that a variable is likely to have.
  reserved: `
    agent and as_json as_text assoc byte_array bytes catch class comment concat cond count def defn do doseq doto ex_info
    false filter finally find first flush fn follow_redirects for force format get get_in hash identity if key keys
    last let list load loop map max media_type merge meta methods min name namespace new next nil not
    not_empty ns num or print println quote range read recur ref require require_env run sequence set slurp
    sort str symbol test throw time true trust_store try type update val var vector when with_deadline with_open`,
}

const REQUIRE_ENV = `(defn require-env [variable]
  (or (not-empty (System/getenv variable))
      (throw (ex-info (str "Set the " variable " environment variable") {}))))`

const RUN = `(defn run [& command]
  (let [{:keys [exit out err]} (apply shell/sh (concat command [:out-enc :bytes]))]
    (when-not (zero? exit)
      (throw (ex-info err {:command command})))
    out))`

const ALIASES = {
  'cheshire.core': 'json',
  'clj-http.client': 'http',
  'clojure.java.io': 'io',
  'clojure.java.shell': 'shell',
  'clojure.string': 'str',
}

const kebab = (name: string): string => name.replaceAll('_', '-')

/** Each line keeps its ending. */
const LINE = /(?<=\n)(?!\r?\n|$)/

/** Writes the model's values as forms of one script. Every piece of its code is a string. */
export class ClojureWriter extends Writer<string> {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return `"${escapeQuoted(text, '"')}"`
  }

  declare(name: string, value: Doc): string {
    const head = `def ${kebab(name)}`
    return /^.{0,56}$/.test(String(value)) ? `(${head} ${value})` : special(head, String(value))
  }

  override variable(wanted: string, value: string): string {
    return kebab(super.variable(wanted, value))
  }

  /** Requires a namespace, and returns its alias. */
  use(namespace: keyof typeof ALIASES): string {
    this.scope.imports.add(`'[${namespace} :as ${ALIASES[namespace]}]`)
    return ALIASES[namespace]
  }

  fileAt(path: Value): string {
    return form(`${this.use('clojure.java.io')}/file`, this.text(path))
  }

  override text(value: Value): string {
    return this.template(value)
  }

  override bytes(value: Value, wanted: string): string {
    if (!isBinary(value) || soleExpansion(value)) return super.bytes(value, wanted)
    const pieces = splitAtBytes(value).map((run) => this.bytes(run, wanted))
    return special('byte-array', form('concat', ...pieces))
  }

  protected file(body: readonly Paragraph[]): Doc {
    const required = aligned('(require ', [...this.scope.imports].sort(), ')', true)
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([[required], ...helpers, ...body])
  }

  protected template(value: Value): string {
    const parts = value.flatMap((part) =>
      typeof part === 'string'
        ? part.split(LINE).map((line) => this.string(line))
        : this.expansion(part),
    )
    return parts.length > 1 ? form('str', ...parts) : (parts[0] ?? '""')
  }

  protected override expansion(expansion: Expansion): string {
    const code = super.expansion(expansion)
    return /^\w+$/.test(code) ? kebab(code) : code
  }

  protected override jsonObject(members: readonly JsonMember[]): string {
    const areKeywords = members.every(({ key }) => /^[A-Za-z_][\w-]*$/.test(key))
    const keyOf = (key: string): string => (areKeywords ? `:${key}` : this.string(key))
    return map(members.map(({ key, value }) => [keyOf(key), String(this.json(value))]))
  }

  protected override jsonArray(items: readonly Json[]): string {
    const written = items.map((item) => String(this.json(item)))
    return aligned('[', written, ']')
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): string {
    this.use('clojure.string')
    this.helper('as-json', () => AS_JSON)
    return form(isRaw ? this.helper('as-text', () => AS_TEXT) : 'as-json', this.at(json, keys))
  }

  protected override jqString(json: Doc, keys: readonly Key[]): string {
    return this.at(json, keys)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): string {
    const item = this.scope.fresh('item')
    const shown = print(this.jq(item, path.inEach ?? [], path.isRaw))
    return special(`doseq [${item} ${this.at(json, path.keys)}]`, String(shown))
  }

  protected override env(name: string): string {
    return `(System/getenv "${name}")`
  }

  protected override requiredEnv(name: string): string {
    return `(${this.helper('require-env', () => REQUIRE_ENV)} "${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const read = orEmpty ? `(not-empty ${this.env(name)})` : this.env(name)
    return form('or', read, ...this.scope.inBranch(() => this.text(value)).map(String))
  }

  protected override readFile({ path }: FileContent): string {
    return form('java.nio.file.Files/readAllBytes', form('.toPath', this.fileAt(path)))
  }

  protected override readStdin(): string {
    return '(.readAllBytes System/in)'
  }

  protected override run({ argv }: CommandOutput): string {
    this.use('clojure.java.shell')
    const name = this.helper('run', () => RUN)
    return form(name, ...argv.map((arg) => this.text(arg)))
  }

  protected override readText(source: Source): string {
    return form('slurp', source.kind === 'file' ? this.text(source.path) : this.read(source))
  }

  protected override encode(text: Value): string {
    return form('.getBytes', this.text(text), '"UTF-8"')
  }

  protected override base64({ of }: Derived): string {
    return form('.encodeToString', '(java.util.Base64/getEncoder)', this.bytes(of, 'text'))
  }

  protected override urlencode({ of, inPath }: Derived): string {
    const encoded = form('java.net.URLEncoder/encode', this.text(of), '"UTF-8"')
    return inPath ? this.strings('replace', encoded, '"+" "%20"') : encoded
  }

  protected override trim({ of }: Derived): string {
    return this.strings('replace', this.text(of), '#"\\n+\\z" ""')
  }

  protected override strip({ of }: Derived): string {
    return this.strings('trim', this.text(of))
  }

  protected override unwrap({ of }: Derived): string {
    return this.strings('replace', this.text(of), '#"[\\r\\n]" ""')
  }

  protected override basename({ of }: Derived): string {
    return form('.getName', this.fileAt(of))
  }

  protected override mediaType({ of }: Derived): string {
    const types = map(Object.entries(MEDIA_TYPES).map(([key, type]) => [`"${key}"`, `"${type}"`]))
    const extension = `(re-find #"\\.\\w+$" ${this.strings('lower-case', 'path')})`
    const lookup = form('get', types, extension, `"${OCTET_STREAM}"`)
    const name = this.helper('media-type', () => special('defn media-type [path]', lookup))
    return form(name, this.text(of))
  }

  protected override withColon({ of }: Derived): string {
    return this.strings('replace', this.text(of), '#"^[^:]*$" "$0:"')
  }

  private at(json: Doc, keys: readonly Key[]): string {
    const steps = keys.map((key) => (typeof key === 'string' ? this.string(key) : String(key)))
    if (steps.length > 1) return form('get-in', String(json), aligned('[', steps, ']'))
    return steps.length > 0 ? form('get', String(json), ...steps) : String(json)
  }

  private strings(name: string, ...args: string[]): string {
    return form(`${this.use('clojure.string')}/${name}`, ...args)
  }
}
