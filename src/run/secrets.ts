import { maskSecrets } from '../rules/support/secrets.js'

const MASK = '***'
/** A shorter secret is hidden only where it stands alone, or it would blot out the whole text. */
const SHORTEST_INSIDE_WORD = 6

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** The values of a run that must not show in what it prints or writes. */
export class Secrets {
  private readonly texts = new Set<string>()
  private pattern: RegExp | undefined

  /** Adds the forms too in which a server may echo it. */
  add(secret: string): void {
    if (secret.trim() === '' || this.texts.has(secret)) return
    const forms = [
      secret,
      JSON.stringify(secret).slice(1, -1),
      new URLSearchParams({ '': secret }).toString().slice(1),
      encodeURIComponent(Buffer.from(secret).toString()),
      Buffer.from(secret).toString('base64'),
    ]
    for (const form of forms) this.texts.add(form)
    this.pattern = undefined
  }

  areIn(text: string): boolean {
    return this.hide(text) !== text
  }

  /** Without the known secrets. */
  hide(text: string): string {
    if (this.texts.size === 0) return text
    this.pattern ??= new RegExp(
      [...this.texts]
        .sort((a, b) => b.length - a.length)
        .map((secret) => {
          const escaped = escapeRegExp(secret)
          return secret.length < SHORTEST_INSIDE_WORD
            ? `(?<![a-z\\d])${escaped}(?![a-z\\d])`
            : escaped
        })
        .join('|'),
      'gi',
    )
    return text.replace(this.pattern, MASK)
  }

  /** Without the known secrets, and without anything else that looks like a credential. */
  mask(text: string): string {
    const hidden = this.hide(text)
    return maskSecrets(hidden).replace(/\*+/g, ({ length }, at: number) => {
      // In "invalid token: it has expired", the words only stand where a credential could.
      const typed = hidden.slice(at, at + length)
      return /^(?:[a-z]{1,12}[ .,]?)$|^[a-z]+(?: [a-z]+)+$/.test(typed) || length < 3 ? typed : MASK
    })
  }
}
