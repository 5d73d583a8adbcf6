import { findCredentials } from '../../rules/support/credentials.js'
import type { Quotable } from '../../shell/bash/quote.js'
import type { Span } from '../../text/diagnostic.js'
import { isSecretName } from '../../text/secret-names.js'
import { type Pasted, sendsData } from './noise.js'

/** A part of a value, and what its variable is to be named after. */
interface Secret extends Span {
  readonly name: string
}

// In each pattern, the first group is a name and the second its value.
const HEADER = /^([^:]+): *(?:[A-Za-z][\w-]{0,19} (?=\S))?(.+)/dgs
const COOKIE = /(?:^|[;:] *)([^\s=;:]+)=([^;]+)/dg
const PAIR = /(?:^|[?&#])([^\s=&?#]+)=([^&#]+)/dg
const FORM_FIELD = /^([^=]+)=(.+)/dgs
const JSON_FIELD = /"([^"\\]{1,80})"\s*:\s*"((?:[^"\\]|\\.){1,8000})"/dg
const JSON_NUMBER = /"([^"\\]{1,80})"\s*:\s*(\d+)/dg
const USER = /^([^:]*):(.+)/dgs
const USER_IN_URL = /^\w+:\/\/([^/:@]*):([^/]+)@/dg

/** A longer cookie is an id or a session, whatever it is called. */
const LONGEST_PREFERENCE = 11
/** Every shell has set these already. */
const TAKEN = /^(?:PWD|USER|UID|HOME|PATH|SHELL|LANG|TERM|\d.*|)$/

function find(
  pattern: RegExp,
  text: string,
  isSecret: (name: string, value: string) => boolean = () => true,
): Secret[] {
  return [...text.matchAll(pattern)].flatMap(({ 1: name = '', 2: value = '', indices }) => {
    const [start = 0, end = 0] = indices?.[2] ?? []
    return isSecret(name, value) ? { name, start, end } : []
  })
}

const named =
  (place: Parameters<typeof isSecretName>[1]) =>
  (name: string): boolean =>
    isSecretName(name.replace(/%[\dA-F]{2}/gi, '_'), place)

const asPassword = (secret: Secret): Secret => ({ ...secret, name: 'password' })

function findNamed(option: Pasted, text: string): Secret[] {
  const { name } = option
  if (name === 'cookie' || (name === 'header' && /^cookie:/i.test(text))) {
    return find(
      COOKIE,
      text,
      (key, value) =>
        value.length > LONGEST_PREFERENCE || /sess|sid$/i.test(key) || named('header')(key),
    )
  }
  if (name === 'header') return find(HEADER, text, named('header'))
  if (name === 'user') return find(USER, text).map(asPassword)
  if (name === 'url') {
    return [...find(USER_IN_URL, text).map(asPassword), ...find(PAIR, text, named('query'))]
  }
  if (name === 'form-string') return find(FORM_FIELD, text, named('body'))
  if (!sendsData(option)) return []
  const patterns = /^\s*[[{]/.test(text) ? [JSON_FIELD, JSON_NUMBER] : [PAIR]
  return patterns.flatMap((pattern) => find(pattern, text, named('body')))
}

/** `X-Api-Key`, `apiKey` and `api%5Bkey%5D` all give `API_KEY`. */
function variableName(name: string): string {
  const words = name
    .replace(/^(?:x-|__(?:host|secure)-)|%[\dA-F]{2}/gi, ' ')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toUpperCase()
    .match(/[A-Z\d]+/g)
  const plain = words?.join('_').replace(/^AUTHORIZATION$/, 'TOKEN') ?? ''
  return TAKEN.test(plain) ? `API_${plain || 'SECRET'}` : plain
}

/** Turns secrets into variables. Equal secrets share one, and different ones never do. */
export class Variables {
  private readonly bySecret = new Map<string, string>()

  private variableFor(secret: string, wish: string): string {
    const names = [...this.bySecret.values()]
    let name = this.bySecret.get(secret)
    if (name) return name
    name = wish
    for (let number = 2; names.includes(name); number++) name = `${wish}_${number}`
    this.bySecret.set(secret, name)
    return name
  }

  /** An option's value, as text and variables. */
  hide(option: Pasted): Quotable[] {
    const text = option.value ?? ''
    const issued = findCredentials(text)
      .filter(({ kind }) => kind === 'issued')
      .map(({ start, end }) => ({ start, end, name: 'token' }))
    const secrets = [...findNamed(option, text), ...issued].sort((a, b) => a.start - b.start)
    const pieces: Quotable[] = []
    let done = 0
    for (const { start, end, name } of secrets) {
      if (start < done) continue
      const variable = this.variableFor(text.slice(start, end), variableName(name))
      pieces.push({ text: text.slice(done, start) }, { text: '\0', typed: `$${variable}` })
      done = end
    }
    return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text !== '')
  }
}
