import { type Difference, differ } from './difference.js'

export const decoded = (encoded: string): string =>
  encoded.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))

/** Decodes to bytes, and escapes again only `%` and the separators, so that `%2F` is not `/`. */
function canonical(encoded: string, separators: RegExp): string {
  return decoded(encoded).replaceAll('%', '%25').replace(separators, encodeURIComponent)
}

function canonicalPath(path: string): string {
  return path.replace(/[^/]+/g, (segment) => canonical(segment, /\//g))
}

/** Equal for two queries or forms exactly when they hold the same pairs in the same order. */
export function canonicalPairs(form: string): string {
  const pairs = form.replaceAll('+', ' ').split('&')
  const nameAndValue = pairs.map((pair) => pair.split(/=(.*)/s, 2))
  return nameAndValue
    .map((pair) => pair.map((half) => canonical(half, /[&=]/g)).join('='))
    .join('&')
}

export function compareTargets(curl: string, tab: string): Difference[] {
  const [curlPath = '', curlQuery = ''] = curl.split(/\?(.*)/s)
  const [tabPath = '', tabQuery = ''] = tab.split(/\?(.*)/s)
  return [
    ...differ('path', canonicalPath(curlPath), canonicalPath(tabPath)),
    ...differ('query', canonicalPairs(curlQuery), canonicalPairs(tabQuery)),
  ]
}
