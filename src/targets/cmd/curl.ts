import type { Block } from '../../curl/block.js'
import {
  type Constant,
  type Expansion,
  mapText,
  outline,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import { type Invocation, isJsonText, type Option } from '../shared/curl-exe/invocation.js'
import {
  portableCommand,
  untranslatable,
  type WindowsShell,
  writeScript,
} from '../shared/curl-exe/script.js'
import type { Target } from '../target.js'
import { type Draft, drafted } from '../write/draft.js'
import { jsonText } from '../write/json-text.js'
import { Scope } from '../write/scope.js'
import { activePercents, HOLE, quoteArgument } from './quote.js'

/** Variables that cmd makes up, or that Windows needs. */
const RESERVED = `
  appdata cd comspec date errorlevel os path pathext prompt random systemroot temp time tmp
  username userprofile windir`

const WINDOWS_NAMES: ReadonlyMap<string, string> = new Map([
  ['HOME', 'USERPROFILE'],
  ['PWD', 'CD'],
])

/** Whether text can be the value of a variable that is later pasted between quotes. */
function fitsVariable(text: string): boolean {
  return !/^$|["\x01-\x1f\x7f]|\\$/.test(text) && activePercents(text).length === 0
}

class Cmd implements WindowsShell {
  readonly scope = new Scope({ reserved: RESERVED, style: 'snake' })
  readonly commentMark = 'REM'
  readonly continuation = '^'
  readonly differsInBash = /[\n$`]|[^ ]""|\\\\|"%"/
  readonly longestCommand = 8191
  private readonly inlined = new Set<Expansion>()
  private readonly names = new Map<Constant, string>()
  private readonly defaults = new Map<string, string | undefined>()

  constructor(
    private readonly block: Block,
    private readonly draft: Draft,
  ) {
    // Windows ignores the case of a name, so no constant may take that of a variable.
    const { statements, layout } = block.script
    const assigned = statements.map((it) => it.kind === 'definition' && it.constant.name)
    const mentioned = new Set(layout.source.match(/(?<=\$\{?)\w+/g))
    for (const name of assigned) if (name) mentioned.delete(name)
    for (const name of mentioned) this.scope.fresh(name.toLowerCase())
  }

  /** A caret could join the next line to the comment, and `/?` asks for help. */
  readonly escapeComment = (text: string): string =>
    text.replace(/^[^ ]*\^$|^\/\?/, '"$&"').replace(/\^$/, '^.')

  canDeclare(constant: Constant): boolean {
    if (fitsVariable(outline(this.expanded(constant.value)))) return true
    const isReadByCurl =
      /_proxy$|^(?:CURL|SSL)_/i.test(constant.name) ||
      this.block.commands.some(({ transfers }) => transfers.some((args) => args.last('variable')))
    if (isReadByCurl) this.draft.refuse(`it cannot keep this text in ${constant.name}`)
    this.inlined.add(constant)
    return false
  }

  declare(fresh: string, constant: Constant, isExported: boolean): string {
    const sole = soleExpansion(constant.value)
    const isOwnDefault = sole?.kind === 'variable' && sole.name === constant.name
    const name = isExported || isOwnDefault ? constant.name : fresh.toUpperCase()
    const statement =
      (isOwnDefault ? this.defaulting(sole) : sole && this.capture(name, sole)) ??
      `set "${name}=${this.fill(this.expanded(constant.value))}"`
    this.names.set(constant, name)
    return statement
  }

  command({ options, inputFile, outputFile }: Invocation) {
    const written = options.map((option) => {
      this.draft.span = option.span
      const { flag, value } = option
      return [flag, value && this.argument(this.valueOf(option))].filter(Boolean).join(' ')
    })
    if (inputFile) written.push(`< ${this.path(inputFile)}`)
    if (outputFile) written.push(`> ${this.path(outputFile)}`)
    return { program: 'curl.exe', options: written }
  }

  /** JSON goes on one line, since cmd has no good way to write several. */
  private valueOf({ body, value = [] }: Option): Value {
    const content = this.expanded(body?.json ? jsonText(body.json, 'one-line') : value)
    if (!body?.isJsonType || body.json || !isJsonText(content)) return content
    return mapText(content, (text) =>
      text.replace(/\s+/g, (run) => (/[\t\r\n]/.test(run) ? ' ' : run)),
    )
  }

  private expanded(value: Value): Value {
    return this.draft.inline(value, (constant) => !this.inlined.has(constant))
  }

  private argument(value: Value): string {
    const text = shapeOf(value)
    if (/[\x01-\t\v-\x1f\x7f]/.test(text)) {
      this.draft.refuse('a tab or another control character cannot be pasted into cmd')
    }
    return this.fill(value, quoteArgument(text))
  }

  /** cmd itself opens the file, so the rules of curl's runtime do not apply. */
  private path(typed: Value): string {
    const value = this.expanded(typed)
    const text = shapeOf(value)
    if (!fitsVariable(text)) this.draft.refuse('it cannot redirect to a file of this name')
    return this.fill(value, /^[\w.-]+$/.test(text) ? text : `"${text}"`)
  }

  /** `text` with the value's variables in its holes. */
  private fill(value: Value, text: string = shapeOf(value)): string {
    const names = value.flatMap((part) => (typeof part === 'string' ? [] : this.variable(part)))
    let index = 0
    return text.replaceAll(HOLE, () => `%${names[index++]}%`)
  }

  private variable(expansion: Expansion): string {
    if (expansion.kind === 'constant') return this.names.get(expansion) ?? expansion.name
    if (expansion.kind === 'variable') return this.environment(expansion)
    const key = this.capture('', expansion)
    if (!key) return this.draft.refuse(untranslatable(expansion))
    const declare = (name: string): string => this.capture(name.toUpperCase(), expansion) ?? ''
    return this.scope.once(key, 'token', declare).toUpperCase()
  }

  private environment(variable: Variable): string {
    const statement = this.defaulting(variable)
    if (statement) this.scope.add(statement)
    return WINDOWS_NAMES.get(variable.name) ?? variable.name
  }

  /** The statement that gives the variable its default, the first time that it is needed. */
  private defaulting({ name, fallback }: Variable): string | undefined {
    const value = fallback && this.expanded(fallback.value)
    const text = value && this.fill(value)
    if (value && !fitsVariable(shapeOf(value))) {
      this.draft.refuse(`it cannot give ${name} this default`)
    }
    if (this.defaults.has(name) && this.defaults.get(name) !== text) {
      this.draft.refuse(`it cannot give ${name} more than one default`)
    }
    const isFirst = !this.defaults.has(name)
    this.defaults.set(name, text)
    return isFirst && value ? `if not defined ${name} set "${name}=${text}"` : undefined
  }

  /** `for /f` keeps only the last line, so it suits only a command that prints a token. */
  private capture(name: string, expansion: Expansion): string | undefined {
    const command = portableCommand(expansion)?.join(' ')
    if (!command || !/token/i.test(command)) return undefined
    return `for /f "delims=" %i in ('${command.replaceAll('=', '^=')}') do set "${name}=%i"`
  }
}

const shapeOf = (value: Value): string =>
  value.map((part) => (typeof part === 'string' ? part : HOLE)).join('')

export const cmd: Target = {
  id: 'cmd',
  label: 'cmd',
  lang: 'batch',
  supports: 'everything',
  render: drafted((block, options, draft) =>
    writeScript(block, options, new Cmd(block, draft), draft),
  ),
}
