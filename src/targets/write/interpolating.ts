// What Kotlin, Dart and Swift have in common: a string takes variables, and bytes are another type.
import type { Doc } from '../../print/doc.js'
import {
  type Derived,
  type Expansion,
  isBinary,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { escapeInvisible, spansLines } from './escape.js'
import { splitAtBytes } from './pieces.js'
import { suggestName } from './scope.js'
import { Writer } from './writer.js'

/** `$name`, or `${name}` where the text that follows would lengthen the name. */
export const dollarHole = (code: string, following: string): string =>
  /^\w+$/.test(code) && !/^[\w\x80-\uffff]/.test(following) ? `$${code}` : `\${${code}}`

/** Whether the text has several lines, and nothing that a literal of several lines would hide. */
export function suitsBlock(value: Value): boolean {
  const text = value.map((part) => (typeof part === 'string' ? part : '_')).join('')
  const visible = text.replaceAll('\t', ' ')
  return spansLines(text) && !/ $/m.test(visible) && escapeInvisible(visible, true) === visible
}

export abstract class InterpolatingWriter extends Writer {
  /** How `code` stands in a string, before the text `following`. */
  protected abstract hole(code: string, following: string): string

  override bytes(value: Value, wanted: string): Doc {
    if (!isBinary(value) || soleExpansion(value)) return super.bytes(value, wanted)
    const pieces = splitAtBytes(value).map((run) => this.bytes(run, 'text'))
    return this.primitives.joinBytes?.(pieces) ?? super.bytes(value, wanted)
  }

  /** The inside of a string literal. */
  protected inside(value: Value, escaped: (text: string) => string): string {
    const pieces = value.map((part, index) => {
      if (typeof part === 'string') return escaped(part)
      const next = value[index + 1]
      return this.hole(this.inserted(part), typeof next === 'string' ? next : '')
    })
    return pieces.join('')
  }

  /** A string as a variable, so that what is done to it stays short. */
  stored(value: Value, wanted: string): string {
    return this.asVariable(wanted, this.content(value, wanted))
  }

  /** What to call the text that an expansion works on. */
  protected inputName(expansion: Derived): string {
    const isLogin = suggestName(expansion) === 'credentials' || outline(expansion.of).includes(':')
    return isLogin ? 'login' : 'text'
  }

  private inserted(expansion: Expansion): string {
    const code = this.expansion(expansion)
    const isShort = typeof code === 'string' && code.length < 48
    return isShort && expansion.kind === 'urlencode' ? code : this.named(expansion, code)
  }
}
