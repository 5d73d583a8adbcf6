// What is not known yet is written as in the `.http` files that editors run.
import { formEncode } from '../../request/pairs.js'
import { encodeAround, hasPlaceholder } from '../../request/placeholder.js'
import { type Expansion, literal, soleExpansion, type Value } from '../../request/value.js'
import type { Draft } from '../write/draft.js'

const REASONS = {
  stdin: 'a raw request cannot read standard input',
  command: 'a raw request cannot run a command',
  file: 'a raw request can only take in a whole file, unchanged',
  other: 'a raw request cannot compute this value',
}

function reasonFor(expansion: Expansion): string {
  const source = 'of' in expansion ? soleExpansion(expansion.of) : undefined
  if (source) return reasonFor(source)
  const { kind } = expansion
  return REASONS[kind === 'stdin' || kind === 'command' || kind === 'file' ? kind : 'other']
}

/** Whether the reader is meant to replace some of it, so that it must stay readable. */
const isUnfinished = (text: string): boolean =>
  hasPlaceholder(text) ||
  text.split(':').some((half) => hasPlaceholder(half) || /^your[\W_]/i.test(half))

export class Template {
  /** Whether some text written since this was last reset has a variable or a file in it. */
  hasUnknowns = false
  private readonly defaults = new Map<string, string | undefined>()
  private declarations: string[] = []

  constructor(private readonly draft: Draft) {}

  text(value: Value): string {
    return this.draft
      .inline(value)
      .map((part) => (typeof part === 'string' ? part : this.expansion(part)))
      .join('')
  }

  /** A line that stands for the file's content. */
  file(path: Value): string {
    const text = this.text(path)
    this.hasUnknowns = true
    return `< ${/^(?:\.{0,2}\/|\{\{)/.test(text) ? '' : './'}${text}`
  }

  /** Editors encode credentials that are written out, so a reader can still fill them in. */
  credentials(value: Value): string {
    const text = this.text(value)
    return isUnfinished(text) ? text : base64(text)
  }

  /** The `@NAME = default` lines for the variables that were met since the last call. */
  takeDeclarations(): string[] {
    return this.declarations.splice(0)
  }

  private expansion(expansion: Expansion): string {
    if (expansion.kind === 'variable') return `{{${this.variable(expansion)}}}`
    if (expansion.kind === 'urlencode') return this.encoded(expansion.of)
    const text = 'of' in expansion ? literal(this.draft.inline(expansion.of)) : undefined
    if (text === undefined || (expansion.kind === 'base64' && isUnfinished(text)))
      return this.draft.refuse(reasonFor(expansion))
    switch (expansion.kind) {
      case 'base64':
        return base64(text)
      case 'unwrap':
        return text.replace(/[\r\n]/g, '')
      case 'basename':
        return text.slice(text.lastIndexOf('/') + 1)
      default:
        return this.draft.refuse(REASONS.other)
    }
  }

  private encoded(value: Value): string {
    const parts = this.draft.inline(value).map((part) => {
      if (typeof part === 'string') return encodeAround(part, formEncode)
      if (part.kind === 'variable') return `{{%${this.variable(part)}}}`
      return formEncode(this.expansion(part))
    })
    return parts.join('')
  }

  private variable({ name, fallback }: Expansion & { kind: 'variable' }): string {
    const text = fallback && literal(this.draft.inline(fallback.value))
    this.hasUnknowns = true
    if (fallback && (text === undefined || /^\s|\s$|[\n\\]/.test(text))) {
      this.draft.refuse(`a raw request cannot give ${name} this default`)
    } else if (!this.defaults.has(name)) {
      this.defaults.set(name, text)
      if (fallback) this.declarations.push(`@${name} = ${text}`.trimEnd())
    } else if (this.defaults.get(name) !== text) {
      this.draft.refuse(`a raw request cannot give ${name} more than one default`)
    }
    return name
  }
}

function base64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (it) => String.fromCharCode(it)).join(''))
}
