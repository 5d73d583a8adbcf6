// Finds the values that a reader may fill in, and the part of the request in which each stands.
import type { Body, Request } from '../request/model.js'
import { ANGLE_PLACEHOLDER, fillPlaceholders } from '../request/placeholder.js'
import { outline, type Value } from '../request/value.js'
import { isSecretName } from '../text/secret-names.js'
import { type Encoding, isBaseUrl, valueName } from './template.js'

interface Place {
  /** As curl sends it. A client that takes pairs or JSON as objects encodes those itself. */
  readonly encoding: Encoding
  /** The name of the header, pair or member. */
  readonly key?: string | undefined
  /** The text between the start of that one's value and this use, with NUL for what is unknown. */
  readonly before: string
  readonly isSecret?: boolean
}

export interface Use extends Place {
  readonly name: string
  /** The placeholder or base URL as it is written. Undefined for a variable. */
  readonly spelling: string | undefined
}

/** Where a use stands, given all the text before it. */
type Locate = (before: string) => Place

export interface Offer {
  /** Base URLs, and whatever else the site has listed. */
  readonly listed: readonly string[]
  /** Whether every variable and placeholder is offered besides. */
  readonly all: boolean
}

const PLACEHOLDER = [
  ANGLE_PLACEHOLDER.source,
  String.raw`\{\{ ?[A-Za-z][\w.-]* ?\}\}|\{[A-Za-z][\w-]*\}`,
  String.raw`\b(?:YOUR|your)[_-][\w-]*\w|(?<=/):[A-Za-z]\w*`,
]

const as =
  (encoding: Encoding, key?: string, isSecret = false): Locate =>
  (before) => ({ encoding, key, before, isSecret })

function inUrl(before: string): Place {
  if (before === '') return { encoding: 'base', before }
  return { encoding: /^\w+:\/\/[^/]*$/.test(before) ? 'host' : 'path', before }
}

function inPairs(before: string): Place {
  const [, key, value] = /^([^=]+)=(.*)/s.exec(before.slice(before.lastIndexOf('&') + 1)) ?? []
  if (key === undefined || value === undefined) return { encoding: 'plain', before }
  return { encoding: 'percent', key, before: value, isSecret: isSecretName(key, 'query') }
}

function inJson(before: string): Place {
  const strings = [...before.matchAll(/"((?:\\.|[^"\\])*)("?)/gs)]
  const [, text = '', closing] = strings.at(-1) ?? []
  if (closing !== '') return { encoding: 'plain', before }
  const key = strings.at(-2)?.[1]
  return { encoding: 'json', key, before: text, isSecret: isSecretName(key ?? '', 'body') }
}

function inBody(content: Value): Locate {
  const text = fillPlaceholders(outline(content), '_')
  if (/^\s*[{[]/.test(text)) return inJson
  if (/^[^=\s"'<]+=/.test(text)) return inPairs
  // Markup and queries have escapes of their own.
  return as(/[<{"]/.test(text) ? 'plain' : 'part')
}

function bodyParts(body: Body | undefined): [Value, Locate][] {
  if (body?.kind !== 'multipart') return body ? [[body.content, inBody(body.content)]] : []
  return body.parts.map(({ name, content }) => {
    const isStructured = /[<{"]/.test(fillPlaceholders(outline(content), '_'))
    return [content, as(isStructured ? 'plain' : 'part', name, isSecretName(name, 'body'))]
  })
}

function partsOf({ url, query, auth, headers, body }: Request): [Value, Locate][] {
  const parts: [Value, Locate][] = [[url, inUrl]]
  if (auth) {
    // Some APIs take the key as the user name.
    parts.push([auth.user, as('user', undefined, auth.password.length === 0)])
    parts.push([auth.password, as('ascii', undefined, true)])
  }
  for (const { name, value } of headers) {
    parts.push([value, as('ascii', name, isSecretName(name, 'header'))])
  }
  if (query) parts.push([query.content, inPairs])
  return [...parts, ...bodyParts(body)]
}

const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** Matches the text where it is not the start or the end of a longer name. */
export function wholeText(text: string): string {
  const [first, last] = [
    /^\w/.test(text) ? '(?<![\\w-])' : '',
    /\w$/.test(text) ? '(?![\\w-])' : '',
  ]
  return first + escapeRegExp(text) + (isBaseUrl(text) ? '(?![\\w.:@-])' : last)
}

/** `<b>` and `{name}` inside a longer text of a body are more often content than placeholders. */
function isSurelyPlaceholder(
  spelling: string,
  { encoding, before }: Place,
  after: string,
): boolean {
  if (spelling.startsWith(':')) return encoding === 'path'
  const mayBeContent = ['json', 'part', 'plain', 'text'].includes(encoding)
  if (!mayBeContent || /^<[A-Z\d _-]{3,}>$|^\W*(?:YOUR|your)[ _-]/.test(spelling)) return true
  // `{{name}}` is often a template for the server to fill.
  return !spelling.startsWith('{{') && before === '' && /^(?:"|$)/.test(after)
}

export function findUses(requests: readonly Request[], { listed, all }: Offer): Use[] {
  const names = new Set(listed.map(valueName))
  const texts = listed
    .filter((text) => !text.startsWith('$'))
    .map((text) => (isBaseUrl(text) ? valueName(text) : text))
    .toSorted((a, b) => b.length - a.length)
  const pattern = new RegExp([...texts.map(wholeText), ...PLACEHOLDER].join('|'), 'gu')
  const uses: Use[] = []

  function visitText(text: string, start: string, locate: Locate): void {
    for (const { 0: spelling, index } of text.matchAll(pattern)) {
      const name = valueName(spelling)
      const place = locate(start + text.slice(0, index))
      const after = text.slice(index + spelling.length)
      if (isBaseUrl(name)) uses.push({ name, spelling, encoding: 'base', before: '' })
      else if (names.has(name) || (all && name && isSurelyPlaceholder(spelling, place, after))) {
        uses.push({ name, spelling, ...place })
      }
    }
  }

  function visit(value: Value, start: string, locate: Locate): void {
    let before = start
    for (const part of value) {
      if (typeof part === 'string') visitText(part, before, locate)
      else if (part.kind === 'constant') visit(part.value, before, locate)
      else if (part.kind === 'variable') {
        const name = valueName(part.name)
        const isOffered = !part.fallback && (all || names.has(name))
        if (isOffered) uses.push({ name, spelling: undefined, ...locate(before) })
      } else if ('of' in part) {
        // The program itself encodes these when it runs.
        const { key, isSecret } = locate(before)
        visit(part.of, '', as(part.kind === 'urlencode' ? 'text' : 'ascii', key, isSecret))
      }
      before += outline([part])
    }
  }

  for (const [value, locate] of requests.flatMap(partsOf)) visit(value, '', locate)
  return uses
}
