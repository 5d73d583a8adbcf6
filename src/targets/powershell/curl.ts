import {
  type Constant,
  type Expansion,
  hasNonAscii,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import {
  type Invocation,
  isJsonText,
  type Option,
  printsOnlyBody,
} from '../shared/curl-exe/invocation.js'
import {
  portableCommand,
  untranslatable,
  type WindowsShell,
  writeScript,
} from '../shared/curl-exe/script.js'
import type { Target } from '../target.js'
import { type Draft, drafted } from '../write/draft.js'
import { jsonText } from '../write/json-text.js'
import { Scope, suggestName } from '../write/scope.js'
import { argument, hereString, quote, type Text, UNNAMED_CONTROL } from './quote.js'

const VERSION_NOTE = '# Needs PowerShell 7.3 or later.'

/** Automatic variables, as `Scope` spells names. */
export const RESERVED = `
  args env error event eventArgs executionContext false foreach home host input isLinux isWindows
  matches null ofs outputEncoding pid profile pwd sender shellId stackTrace switch this true`

/** Before 7.3, PowerShell drops an empty argument, and passes quotes and backslashes unescaped. */
const isGarbledBefore73 = (text: string): boolean =>
  text === '' || text.includes('"') || (text.endsWith('\\') && /\s/.test(text))

class PowerShell implements WindowsShell {
  readonly scope = new Scope({ reserved: RESERVED, style: 'camel' })
  readonly commentMark = '#'
  readonly continuation = '`'
  readonly differsInBash = /`|[^ ]''|''[^ ]|[‘’‚‛]|^[^'"]*"[^\\]*\\/
  readonly longestCommand = 32_767
  needsModernVersion = false
  private readonly exported = new Set<Constant>()

  constructor(private readonly draft: Draft) {}

  readonly escapeComment = (text: string): string => text
  readonly canDeclare = (): boolean => true

  declare(name: string, constant: Constant, isExported: boolean): string {
    const { value } = constant
    const sole = soleExpansion(value)
    const written = (sole && this.expression(sole)) ?? hereString(this.text(value))
    if (isExported) this.exported.add(constant)
    return `$${isExported ? `env:${constant.name}` : name} = ${written}`
  }

  command({ options, inputFile, outputFile }: Invocation) {
    let pipe = ''
    const upload = inputFile && uploadOfInput(options)
    if (inputFile && !upload) this.draft.refuse('it cannot pipe a file to curl unchanged')
    const written = options.map((option) => {
      this.draft.span = option.span
      const { name, flag, value } = option === upload ? { ...option, value: inputFile } : option
      const piped = this.pipedBody(option)
      if (piped) {
        pipe = `$${this.hoist('body', hereString(this.text(piped)))} | `
        // This option drops the line break that a pipe adds, and JSON does not mind it.
        return `${name === 'json' || name === 'data' ? flag : '--data'} '@-'`
      }
      const spelled = /^(?:--[\w.-]+|-[A-Za-z]+|)$/.test(flag) ? flag : quote([flag])
      return [spelled, value && this.argument(value, option.body && 'body')]
        .filter(Boolean)
        .join(' ')
    })
    if (outputFile) written.push(this.redirection(outputFile, options))
    // In Windows PowerShell, `curl` alone is Invoke-WebRequest.
    return { program: `${pipe}curl.exe`, options: written }
  }

  /** A body with quotes goes through a pipe where it can, which works in every version. */
  private pipedBody({ name, body, value = [] }: Option): Value | undefined {
    if (!body) return undefined
    const content = body.json ? jsonText(body.json, 'multi-line') : value
    const isOneLine = name !== 'json' && !/[\0\r\n]/.test(outline(content))
    const survives = isOneLine || (body.isJsonType && isJsonText(content))
    if (!survives || !/(?<!\\)"/.test(outline(content))) return undefined
    // Windows PowerShell pipes only ASCII.
    this.needsModernVersion ||= hasNonAscii(content)
    return content
  }

  /** Before 7.4, `>` decodes what curl prints and encodes it again. */
  private redirection(file: Value, options: readonly Option[]): string {
    if (printsOnlyBody(options)) return `--output ${this.argument(file)}`
    if (literal(file) === 'NUL') return '> $null'
    return this.draft.refuse('it would re-encode this output, so use --output')
  }

  private argument(value: Value, wanted: string = 'text'): string {
    const inlined = this.draft.inline(value)
    const shape = outline(inlined)
    if (shape === '--%') this.draft.refuse('it takes --% for its own syntax, even in quotes')
    const hasFileText = inlined.some(isFileText)
    this.needsModernVersion ||= isGarbledBefore73(shape) || (hasFileText && wanted === 'body')
    const text = this.text(value)
    const string = /.\n./s.test(outline(value)) && !soleExpansion(value) ? hereString(text) : ''
    return string.startsWith('@') ? `$${this.hoist(wanted, string)}` : argument(text)
  }

  private hoist(wanted: string, value: string): string {
    return this.scope.hoist(wanted, (name) => `$${name} = ${value}`)
  }

  private text(value: Value): Text {
    return value.map((part) => {
      if (typeof part === 'object') return { variable: this.variable(part) }
      this.needsModernVersion ||= UNNAMED_CONTROL.test(part)
      return part
    })
  }

  private variable(expansion: Expansion): string {
    if (expansion.kind === 'constant') {
      return this.exported.has(expansion) ? `env:${expansion.name}` : this.scope.nameOf(expansion)
    }
    if (expansion.kind === 'variable' && !expansion.fallback) {
      const { name } = expansion
      return name === 'HOME' || name === 'PWD' ? name : `env:${name}`
    }
    const value = this.expression(expansion)
    if (value === undefined) return this.draft.refuse(untranslatable(expansion))
    return this.scope.once(value, suggestName(expansion), (name) => `$${name} = ${value}`)
  }

  /** Code for a value that a string cannot simply name. */
  private expression(expansion: Expansion): string | undefined {
    if (expansion.kind === 'variable' && expansion.fallback) {
      const variable = `$env:${expansion.name}`
      return `if (${variable}) { ${variable} } else { ${quote(this.text(expansion.fallback.value))} }`
    }
    const words = portableCommand(expansion)
    if (words) return `(${words.join(' ')}) -join "\`n"`
    if (expansion.kind !== 'trim' && expansion.kind !== 'base64') return undefined
    const source = soleExpansion(expansion.of)
    const path = source?.kind === 'file' ? this.fullPath(source.path) : undefined
    if (expansion.kind === 'trim') return path && `[IO.File]::ReadAllText(${path}).TrimEnd("\`n")`
    if (path) return `[Convert]::ToBase64String([IO.File]::ReadAllBytes(${path}))`
    if (isBinary(expansion.of)) return undefined
    return `[Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes(${quote(this.text(expansion.of))}))`
  }

  /** .NET does not follow PowerShell's current folder. */
  private fullPath(path: Value): string {
    const isPattern = /[[\]`]/.test(outline(path))
    return `(Convert-Path ${isPattern ? '-LiteralPath ' : ''}${quote(this.text(path))})`
  }
}

const isFileText = (part: Value[number]): boolean =>
  typeof part === 'object' && part.kind === 'trim' && soleExpansion(part.of)?.kind === 'file'

function namesFile({ value = [] }: Option): boolean {
  const path = /^(?:[^/]*\/\/)?[^/?#]*([^?#]*)/.exec(outline(value))?.[1]
  return Boolean(path) && !path?.endsWith('/')
}

/** `--upload-file -`, unless naming the file would add its name to the URL. */
function uploadOfInput(options: readonly Option[]): Option | undefined {
  return options.filter(({ name }) => name === 'url').every(namesFile)
    ? options.find(({ name, value = [] }) => name === 'upload-file' && literal(value) === '-')
    : undefined
}

export const powershell: Target = {
  id: 'powershell',
  label: 'PowerShell',
  lang: 'powershell',
  supports: 'everything',
  render: drafted((block, options, draft) => {
    const shell = new PowerShell(draft)
    const code = writeScript(block, options, shell, draft)
    return shell.needsModernVersion && !code.startsWith(VERSION_NOTE)
      ? `${VERSION_NOTE}\n${code}`
      : code
  }),
}
