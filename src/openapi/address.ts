import { splitUrl } from '../curl/url.js'
import { percentDecode } from '../request/pairs.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { HOLE, Word } from '../shell/bash/word.js'

export interface Segment {
  readonly word: Word
  /** Decoded, with a `HOLE` for each part that the shell or the reader fills in. */
  readonly text: string
}

/** A URL without scheme, user info and query. */
export interface Address {
  /** As a `baseUrls` entry would spell it. */
  readonly origin: string
  readonly host: string
  readonly segments: readonly Segment[]
}

const NAMED_STAND_IN = /^(?::[A-Za-z_]\w*|[A-Z][A-Z\d_-]*[A-Z\d]|(?:your|YOUR)[\w-]+|\*|x{3,})$/
const INNER_STAND_IN = /\$\{?[A-Za-z_]\w*\}?|\.{3}|…|[{[][^{}[\]]{0,80}[}\]]|\0+/g

/** The parts of a word between separators. One inside a placeholder does not count. */
export function split(word: Word, separator: RegExp): Word[] {
  const parts: Word[] = []
  let start = 0
  for (const { index } of fillPlaceholders(word.text, 'x').matchAll(separator)) {
    parts.push(word.slice(start, index))
    start = index + 1
  }
  return [...parts, word.slice(start)]
}

function readSegment(word: Word): Segment {
  if (NAMED_STAND_IN.test(word.text)) return { word, text: HOLE }
  const text = fillPlaceholders(word.text, HOLE).replace(INNER_STAND_IN, HOLE)
  return { word, text: percentDecode(text) ?? text }
}

/** Docs and specs differ in scheme and spelling for what is the same server. */
export function normalizeHost(host: string): string {
  return host
    .replace(/\$\{(\w+)\}/g, '$$$1')
    .replace(/:(?:80|443)$/, '')
    .replace(/^(?:127\.0\.0\.1|0\.0\.0\.0|\[::1\])(?=:|$)/, 'localhost')
    .toLowerCase()
}

/** With each variable as `$NAME`. */
export function spell({ pieces }: Word): string {
  return pieces
    .map(({ text, expansion }) => (expansion && 'name' in expansion ? `$${expansion.name}` : text))
    .join('')
}

function readAddress(url: Word): Address {
  const { scheme, host, path } = splitUrl(url)
  return {
    origin: spell(scheme) + spell(host),
    host: normalizeHost(spell(host)),
    segments: split(path, /\//g)
      .filter(({ text }) => text !== '')
      .map(readSegment),
  }
}

function withFallback(url: Word): Word | undefined {
  const [first] = url.pieces
  const fallback = first?.expansion?.kind === 'variable' && first.expansion.fallback
  return fallback ? Word.join([Word.of(fallback.value, first), url.slice(1)], url) : undefined
}

/** A variable at the start of a URL is known by its value, if the block has one, and by its name. */
export function readAddresses(url: Word): Address[] {
  const defined = url.withDefinitions().withDefinitions()
  const spellings = new Set([defined, withFallback(defined) ?? defined, url])
  return [...spellings].map(readAddress)
}
