import type { Quotable } from '../bash/quote.js'
import type { Cursor } from './cursor.js'

const REFERENCE = /%([A-Za-z_]\w*)(%|:~-?\d)/y
/** cmd makes these up, and bash has nothing that gives the same text. */
const DYNAMIC = /^(?:DATE|TIME|ERRORLEVEL)$/i

/** Whether the `%name%` at `index` is two percent-encoded bytes, as in `caf%C3%A9`. */
export function isPercentEncoding(text: string, index: number, name: string): boolean {
  const after = text.slice(index + name.length + 2, index + name.length + 4)
  if (name.includes('_') || !/^[\da-f]{2}$/i.test(after)) return false
  const continuesCharacter = /^%[\da-f]{2}[ab][\da-f]/i.test(text.slice(index - 3, index) + name)
  return continuesCharacter || /^[a-f](?:\d|[a-f]$)/i.test(name)
}

/** At a prompt, cmd leaves `%name%` alone unless it is set, so we must guess what is a variable. */
export function readCmdVariable(cursor: Cursor): Quotable | undefined {
  const { source, position } = cursor
  const [reference, name = '', closer] = cursor.peek(REFERENCE) ?? []
  if (!reference || isPercentEncoding(source, position, name)) return undefined
  if (/like\W{1,4}$/i.test(source.slice(Math.max(position - 8, 0), position))) return undefined
  if (closer !== '%' || DYNAMIC.test(name)) return cursor.refuse()
  cursor.position += reference.length
  return cursor.variable(name)
}
