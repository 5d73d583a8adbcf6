import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { Key } from '../../request/selection.js'
import { type Expansion, isBinary, soleExpansion, type Value } from '../../request/value.js'
import { escapeQuoted } from '../write/escape.js'
import { splitAtBytes } from '../write/pieces.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { aligned, form, map, special } from './syntax.js'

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

/** Cheshire's own `:pretty` has another layout. */
const AS_JSON = `(defn as-json [value]
  (let [member (fn [[k v]] (str (as-json k) ": " (as-json v)))
        nest (fn [open items close]
               (let [inside (str/replace (str/join ",\\n" items) "\\n" "\\n  ")]
                 (str open "\\n  " inside "\\n" close)))]
    (cond
      (or (not (coll? value)) (empty? value)) (json/generate-string value)
      (map? value) (nest "{" (map member (sort-by key value)) "}")
      :else (nest "[" (map as-json value) "]"))))`

const AS_TEXT = `(defn as-text [value]
  (if (string? value) (str/replace value #"\\n+\\z" "") (as-json value)))`

/** Writes the model's values as forms of one script. Every piece of its code is a string. */
export class ClojureWriter extends Writer<string> {
  protected readonly grammar: Grammar = {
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

  protected readonly primitives: Primitives<string> = {
    env: (name) => `(System/getenv "${name}")`,
    requiredEnv: (name) => `(${this.helper('require-env', REQUIRE_ENV)} "${name}")`,
    file: ({ path }) =>
      form('java.nio.file.Files/readAllBytes', form('.toPath', this.fileAt(path))),
    stdin: () => '(.readAllBytes System/in)',
    command: ({ argv }) => {
      this.use('clojure.java.shell')
      const name = this.helper('run', RUN)
      return form(name, ...argv.map((arg) => this.text(arg)))
    },
    readText: (source) =>
      form('slurp', source.kind === 'file' ? this.text(source.path) : this.read(source)),
    encode: (text) => form('.getBytes', this.text(text), '"UTF-8"'),
    base64: ({ of }) =>
      form('.encodeToString', '(java.util.Base64/getEncoder)', this.bytes(of, 'text')),
    urlencode: ({ of, inPath }) => {
      const encoded = form('java.net.URLEncoder/encode', this.text(of), '"UTF-8"')
      return inPath ? this.strings('replace', encoded, '"+" "%20"') : encoded
    },
    trim: ({ of }) => this.strings('replace', this.text(of), '#"\\n+\\z" ""'),
    strip: ({ of }) => this.strings('trim', this.text(of)),
    unwrap: ({ of }) => this.strings('replace', this.text(of), '#"[\\r\\n]" ""'),
    basename: ({ of }) => form('.getName', this.fileAt(of)),
    'media-type': ({ of }) => {
      const types = map(Object.entries(MEDIA_TYPES).map(([key, type]) => [`"${key}"`, `"${type}"`]))
      const extension = `(re-find #"\\.\\w+$" ${this.strings('lower-case', 'path')})`
      const lookup = form('get', types, extension, `"${OCTET_STREAM}"`)
      const name = this.helper('media-type', () => special('defn media-type [path]', lookup))
      return form(name, this.text(of))
    },
    'with-colon': ({ of }) => this.strings('replace', this.text(of), '#"^[^:]*$" "$0:"'),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => {
      const areKeywords = members.every(({ key }) => /^[A-Za-z_][\w-]*$/.test(key))
      const keyOf = (key: string): string => (areKeywords ? `:${key}` : this.string(key))
      return map(members.map(({ key, value }) => [keyOf(key), String(this.json(value))]))
    },
    array: (written) => aligned('[', written.map(String), ']'),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => this.at(data, keys),
    printed: (data, keys, isRaw) => {
      this.use('clojure.string')
      this.helper('as-json', AS_JSON)
      return form(isRaw ? this.helper('as-text', AS_TEXT) : 'as-json', this.at(data, keys))
    },
    each: this.loop((item, data, keys, body) =>
      special(`doseq [${item} ${this.at(data, keys)}]`, String(body)),
    ),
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
    const required = aligned('(require ', this.imports, ')', true)
    return paragraphs([[required], ...this.helpers, ...body])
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
    return this.isVariable(code) ? kebab(code) : code
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const read = orEmpty ? `(not-empty ${this.primitives.env(name)})` : this.primitives.env(name)
    return form('or', read, ...this.scope.inBranch(() => this.text(value)).map(String))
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
