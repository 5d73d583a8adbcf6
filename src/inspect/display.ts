import { fillPlaceholders } from '../request/placeholder.js'
import type { Expansion, Value } from '../request/value.js'
import { maskSecrets } from '../rules/support/secrets.js'
import type { Call } from '../shell/bash/script.js'
import { isSecretName } from '../text/secret-names.js'

/** The same for every secret, so that it does not tell the length. */
const MASK = '********'

const NAMED_PLACEHOLDER = /^(?:your[a-z_ -]*(?:key|token|password|secret|here)|\.\.\.|…)$/i
const UPPER_CASE_PLACEHOLDER = /^\$?(?:[A-Z]+_){0,6}(?:KEY|TOKEN|PASSWORD|SECRET|USER|USERNAME)$/
const PASSWORD_IN_URL = /(:\/\/[^\s:/@]*:)[^\s/@$]+(?=@)/g
/** A field of JSON or of a query that is itself the value of something else. */
const NESTED_FIELD = /("[\w-]{1,60}": ?"|(?<![\w-])[\w-]{1,60}=)((?<=")(?:[^"\\]|\\.)+|[^\s"&;?]+)/g

/** Stricter than elsewhere, because `HUNTER2` may be a password. */
function isPlaceholder(text: string): boolean {
  if (text.length > 100) return false
  const isBracketed = /^\0+$/.test(fillPlaceholders(text, '\0'))
  return isBracketed || NAMED_PLACEHOLDER.test(text) || UPPER_CASE_PLACEHOLDER.test(text)
}

function hide(text: string): string {
  const isSeparator = /^[\s:]$/.test(text)
  return isSeparator || isPlaceholder(text) ? text : MASK
}

/** Writes values for a person to read. */
export class Display {
  private readonly bracedNames = new Set<string>()

  constructor({ args, input }: Call) {
    for (const { typed } of [...args, input].flatMap((word) => word?.pieces ?? [])) {
      if (typed?.startsWith('${')) this.bracedNames.add(typed.slice(2, -1))
    }
  }

  /** Masks only what looks like a credential. */
  plain(value: Value): string {
    return maskSecrets(this.write(value, false))
      .replace(PASSWORD_IN_URL, `$1${MASK}`)
      .replace(NESTED_FIELD, (field, label: string, text: string) =>
        isSecretName(label, 'body') && !text.startsWith('$') ? label + hide(text) : field,
      )
  }

  /** Masks all that is written out, whatever it looks like. */
  secret(value: Value): string {
    return this.write(value, true)
  }

  private write(value: Value, isSecret: boolean): string {
    const texts = value.map((part) => {
      if (typeof part !== 'string') return this.expansion(part, isSecret)
      return isSecret ? hide(part) : part
    })
    return texts.join('')
  }

  private expansion(part: Expansion, isSecret: boolean): string {
    switch (part.kind) {
      case 'variable': {
        if (!part.fallback) return this.name(part.name)
        const { orEmpty, value } = part.fallback
        return `\${${part.name}${orEmpty ? ':-' : '-'}${this.write(value, isSecret)}}`
      }
      case 'constant':
        return this.name(part.name)
      case 'file':
        return `@${this.write(part.path, false)}`
      case 'stdin':
        return '@-'
      case 'command': {
        // Its arguments may hold a password, with no name to tell by.
        const [program = [], ...args] = part.argv
        return `$(${this.write(program, false)}${args.length > 0 ? ' …' : ''})`
      }
      case 'base64':
      case 'basename':
      case 'media-type':
        return `${part.kind}(${this.write(part.of, isSecret)})`
      default:
        return this.write(part.of, isSecret)
    }
  }

  private name(name: string): string {
    return this.bracedNames.has(name) ? `\${${name}}` : `$${name}`
  }
}
