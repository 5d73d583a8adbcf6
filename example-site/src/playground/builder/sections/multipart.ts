import { cut } from '../field-text.js'
import { type Option, type Row, rowFrom } from '../form.js'

const SETTINGS = String.raw`(;\s*(?:type|filename|headers|encoder)=.*)?$`
/** As curl reads a value of --form. */
const TYPED = new RegExp(String.raw`^([@<]?)\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))${SETTINGS}`, 's')
/** As a field shows it, without curl's quotes. `<b>bold</b>` is no file. */
const SHOWN = new RegExp(`^(@|<(?!.*>))?(.*?)${SETTINGS}`, 's')

/** What curl would misread in a value, were it not quoted. */
const NEEDS_QUOTES = /;|^["(@<\s]|\s$/

interface Part {
  /** `@` attaches a file, and `<` sends its content. */
  readonly sign: string
  readonly content: string
  /** Such as `;type=image/png`. */
  readonly settings: string
}

export function splitPart(value: string): Part {
  const [, sign = '', content = '', settings = ''] = SHOWN.exec(value) ?? []
  return { sign, content, settings }
}

/** Undefined for what a row cannot show, such as several files or a nested multipart. */
export function readPart({ name, text = '' }: Option): Row | undefined {
  const option = { name, text }
  const [key, typed] = cut(text, '=')
  if (typed === undefined) return undefined
  if (name === 'form-string') return rowFrom(option, key, typed, true)
  const [isPart, sign = '', quoted, bare = '', settings = ''] = TYPED.exec(typed) ?? [undefined]
  if (isPart === undefined || /^[("]/.test(bare) || (sign === '@' && bare.includes(','))) {
    return undefined
  }
  const value = sign + (quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim()) + settings
  const shown = splitPart(value)
  if (shown.sign === sign && shown.settings === settings) return rowFrom(option, key, value)
  if (sign === '<' && value.includes('>')) return rowFrom(option, key, value)
  return sign || settings ? undefined : rowFrom(option, key, value, true)
}

export function writePart({ name, value, isText }: Row): Option {
  const { sign, content, settings } = splitPart(value)
  if (isText || (!sign && !settings && NEEDS_QUOTES.test(value))) {
    return { name: 'form-string', text: `${name}=${value}` }
  }
  // After an @, a comma starts a second file.
  const isPlain = !(sign ? /[;,]|^["\s]|\s$/ : NEEDS_QUOTES).test(content)
  const written = isPlain ? content : `"${content.replace(/["\\]/g, '\\$&')}"`
  return { name: 'form', text: `${name}=${sign}${written}${settings}` }
}
