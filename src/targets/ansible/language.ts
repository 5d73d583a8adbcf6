import {
  type Doc,
  hardline,
  indent,
  type Maybe,
  type Paragraph,
  paragraphs,
} from '../../print/doc.js'
import type { Json } from '../../request/model.js'
import {
  type CommandOutput,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { quoteText } from '../../shell/bash/quote.js'
import { BashWriter } from '../shared/bash.js'
import type { Fallback, Grammar, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { entry, item, mapping, scalar, sequence } from './yaml.js'

const TEMPLATE_MARK = /\{[{%#]/
/** Before 2.19, Ansible turns the result of a template into data if it looks like this. */
const LOOKS_LIKE_DATA = /^(?:[[{]|#jinja2:|True$|False$)/

const holds = (value: Value, kind: 'command' | 'file'): boolean =>
  value.some((it) => {
    if (typeof it === 'string') return false
    if (it.kind === 'variable') return holds(it.fallback?.value ?? [], kind)
    return it.kind === kind || ('of' in it && holds(it.of, kind))
  })

/** A string that Ansible does not take for a template. */
export const verbatim = (text: string): Doc =>
  TEMPLATE_MARK.test(text) ? ['!unsafe ', scalar(text)] : scalar(text)

export const task = (
  name: string,
  module: string,
  args: readonly Maybe<Doc>[],
  ...keywords: Maybe<Doc>[]
): Doc =>
  item(
    mapping([
      entry('name', verbatim(name)),
      entry(`ansible.builtin.${module}`, mapping(args)),
      ...keywords,
    ]),
  )

/** Writes one playbook. Its expressions are Jinja, and `field` puts them into YAML. */
export class AnsibleWriter extends Writer<string> {
  private readonly variables: Doc[] = []

  protected readonly grammar: Grammar = {
    page: { width: Infinity, indent: '  ' },
    comment: '#',
    style: 'snake',
    // Jinja's and Python's words, and the names that Ansible keeps for itself.
    reserved: `
      action and args as assert async await become break class collections connection continue debugger
      def del delay dict diff elif else environment except false finally for from global groups hosts
      hostvars if import in is item lambda lookup loop name namespace none nonlocal not notify now omit
      or order pass poll port q query raise range register retries return roles self serial strategy
      tags tasks throttle timeout true try undef until vars when while with yield`,
  }

  protected readonly primitives: Primitives<string> = {
    env: (name) => `lookup('env', '${name}')`,
    requiredEnv: (name) => `lookup('env', '${name}', default=undef())`,
    file: ({ path }) => `lookup('file', ${this.text(path)}, rstrip=false)`,
    base64: ({ of }) => `${this.text(of)} | b64encode`,
    urlencode: ({ of }) => `${this.text(of)} | urlencode`,
    trim: ({ of }) => {
      const source = soleExpansion(of)
      if (source?.kind !== 'command') return `${this.text(of)} | regex_replace('\\n+$', '')`
      return `lookup('pipe', ${this.string(this.commandLine(source))})`
    },
    strip: ({ of }) => `${this.text(of)} | trim`,
    unwrap: ({ of }) => `${this.text(of)} | regex_replace('[\\r\\n]', '')`,
    basename: ({ of }) => `${this.text(of)} | basename`,
    'with-colon': ({ of }) => `${this.text(of)} | regex_replace('^[^:]*$', '\\g<0>:')`,
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => mapping(members.map(({ key, value }) => entry(key, this.json(value)))),
    array: sequence,
  }

  /** Versions of Ansible disagree on what a backslash in a template means. */
  string(text: string): string {
    if (/[\\\0\r]/.test(text)) return this.refuse('a template cannot hold this text')
    if (!text.includes("'")) return `'${text}'`
    return text.includes('"') ? `('${text.replaceAll("'", `' ~ "'" ~ '`)}')` : `"${text}"`
  }

  /** Variables stand at the top of the play, so no statement is left. */
  declare(name: string, value: Doc): Doc {
    this.variables.push(entry(name, scalar(`{{ ${value} }}`)))
    return ''
  }

  /** The value as a YAML string. `mayBeData` is for JSON, which is the same either way. */
  field(value: Value, mayBeData: boolean = false): Doc {
    const text = literal(value)
    if (text !== undefined) return verbatim(text)
    const sole = soleExpansion(value)
    const isFromFile = sole && 'of' in sole && ['trim', 'unwrap', 'strip'].includes(sole.kind)
    const needsGuard = !mayBeData && (isFromFile || LOOKS_LIKE_DATA.test(outline(value)))
    if (needsGuard) return scalar(`{{ ${this.text(value)} | string }}`)
    const pieces = value.map((part) => {
      if (typeof part !== 'string') return `{{ ${this.expansion(part)} }}`
      if (part.includes('\r')) this.refuse('a template drops carriage returns')
      return part.replace(/\{(?=[{%#]|$)/g, "{{ '{' }}")
    })
    return scalar(pieces.join(''))
  }

  override json(json: Json): Doc {
    return json.type === 'string' ? this.field(json.value) : super.json(json)
  }

  /** A bash script that writes these bytes to the path in the variable `BODY_FILE`. */
  script(content: Value): string {
    const bash = new BashWriter(this.options, this.draft)
    const printer = bash.printer(this.draft.inline(content))
    return `${bash.script(['set -e'], [[...bash.scope.take(), [printer, ' > "$BODY_FILE"']]])}\n`
  }

  protected file(body: readonly Paragraph[]): Doc {
    const tasks = paragraphs(body.map((paragraph) => paragraph.filter((it) => it !== '')))
    return item(
      mapping([
        'name: Call the API',
        'hosts: localhost',
        'gather_facts: false',
        this.variables.length > 0 && entry('vars', mapping(this.variables)),
        ['tasks:', indent([hardline, tasks])],
      ]),
    )
  }

  protected template(value: Value): string {
    const format = value.map((part) =>
      typeof part === 'string' ? part.replaceAll('%', '%%') : '%s',
    )
    const args = value.flatMap((part) => (typeof part === 'string' ? [] : this.expansion(part)))
    return `${this.string(format.join(''))} | format(${args.join(', ')})`
  }

  /** A variable of the play would run its command at each use. */
  protected override declareConstant(name: string, value: Value): Doc {
    const sole = soleExpansion(value)
    const source = sole?.kind === 'trim' ? soleExpansion(sole.of) : undefined
    if (source?.kind === 'command') {
      // `set_fact` would turn an output such as `true` or `no` into a Boolean.
      const result = this.scope.fresh(`${name} command`)
      this.declare(name, `${result}.stdout | string`)
      const command = entry('cmd', verbatim(this.commandLine(source)))
      return task(`Set ${name}`, 'shell', [command], `register: ${result}`, 'changed_when: false')
    }
    const definition = entry(name, this.field(value))
    if (holds(value, 'command')) return task(`Set ${name}`, 'set_fact', [definition])
    this.variables.push(definition)
    return ''
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const otherwise = this.text(value)
    // An argument is evaluated even when it is not used.
    if (holds(value, 'command') || holds(value, 'file')) {
      const isSet = `lookup('env', '${name}', default=false) is string`
      return orEmpty
        ? `(${this.primitives.env(name)} or ${otherwise})`
        : `(${this.primitives.env(name)} if ${isSet} else ${otherwise})`
    }
    return orEmpty
      ? `${this.primitives.env(name)} | default(${otherwise}, true)`
      : `lookup('env', '${name}', default=${otherwise})`
  }

  private commandLine({ argv }: CommandOutput): string {
    const words = argv.map(literal)
    if (!words.every((word) => word !== undefined)) return this.refuse('it cannot run this command')
    return words.map(quoteText).join(' ')
  }
}
