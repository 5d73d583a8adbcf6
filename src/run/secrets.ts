import { maskSecrets } from '../rules/support/secrets.js'

const MASK = '***'
/** A shorter secret is hidden only where it stands alone, or it would blot out the whole text. */
const SHORTEST_INSIDE_WORD = 6
/** A pattern for a longer text would not compile, so that is looked for in parts. */
const LONGEST_PART = 256
const MOST_PARTS = 64
/** In "invalid token: it has expired", the words only stand where a credential could. */
const PROSE = /^[a-z]{1,12}[ .,]?$|^[a-z]+(?: [a-z]+)+$/

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** A character, or its escape in a URL, in JSON or in HTML. */
function anySpelling(character: string): string {
  const percent = Buffer.from(character).toString('hex').replace(/../g, '%(?:25)?$&')
  const escapes = `${percent}|(?:\\\\u[\\da-f]{4}){1,2}|\\\\[nrt]|&#?\\w{2,6};`
  return `(?:\\\\?${escapeRegExp(character)}|${escapes}${character === ' ' ? '|\\+' : ''})`
}

function patternFor(part: string, isShort: boolean): RegExp {
  const source = part.replace(/[^a-z\d]/giu, anySpelling)
  return new RegExp(isShort ? `(?<![a-z\\d])${source}(?![a-z\\d])` : source, 'gi')
}

/** The values of a run that must not show in what it prints or writes. */
export class Secrets {
  private readonly known = new Set<string>()
  /** The longest first, since one secret may hold another. */
  private readonly patterns: { readonly length: number; readonly pattern: RegExp }[] = []

  add(secret: string): void {
    if (secret.trim() === '' || this.known.has(secret)) return
    this.known.add(secret)
    for (const text of [secret, Buffer.from(secret).toString('base64')]) {
      const size = Math.ceil(text.length / Math.ceil(text.length / LONGEST_PART))
      for (let at = 0; at < Math.min(text.length, size * MOST_PARTS); at += size) {
        const pattern = patternFor(text.slice(at, at + size), size < SHORTEST_INSIDE_WORD)
        this.patterns.push({ length: text.length, pattern })
      }
    }
    this.patterns.sort((a, b) => b.length - a.length)
  }

  areIn(text: string): boolean {
    return this.patterns.some(({ pattern }) => text.search(pattern) >= 0)
  }

  /** Without the known secrets. */
  hide(text: string): string {
    return this.patterns.reduce((rest, { pattern }) => rest.replace(pattern, MASK), text)
  }

  /** Without the known secrets, and without anything else that looks like a credential. */
  mask(text: string): string {
    const hidden = this.hide(text)
    return maskSecrets(hidden).replace(/\*+/g, ({ length }, at: number) => {
      const typed = hidden.slice(at, at + length)
      return PROSE.test(typed) || length < 3 ? typed : MASK
    })
  }
}
