// A shell fence holds all kinds of curl commands. Only a call of an API is worth tabs.
import type { Block } from '../curl/block.js'
import type { Reading } from '../curl/request.js'
import { literal, outline, type Value } from '../request/value.js'

const SCHEME = /^[a-z][a-z\d+.-]*:\/\//i
const RELEASE = /\/releases\/(?:latest\/)?download\/|\/\/(?:raw|gist)\.githubusercontent\.com\//
const ARTIFACT =
  /\.(?:t?gz|tar|t?bz2?|t?xz|zst|zip|7z|deb|rpm|apk|dmg|pkg|msi|exe|appimage|jar|whl|iso|sh|bash|ps1|gpg|asc|sig|repo|list|sha\d+(?:sum)?)$|[-_/](?:amd64|arm64|x86[-_]64|aarch64)\b/i
const API_ADDRESS = /\/\/(?:[^/]*[.-])?api[.-]|\/(?:api|v\d+)\//
const SAVES = /^(?:tee|dd|install|g?unzip|bsdtar|funzip|sha\d+sum|shasum)$/

/** The URL with variables by their names. Constants go by their names too, or by their values. */
function spell(url: Value, constants: 'name' | 'value'): string {
  const parts = url.map((part) => {
    if (typeof part === 'string') return part
    if (part.kind === 'constant' && constants === 'value') return outline([part])
    return part.kind === 'constant' || part.kind === 'variable' ? `$${part.name}` : '\0'
  })
  return parts.join('')
}

function startsWithBase(url: Value, baseUrl: string): boolean {
  const base = baseUrl
    .replace(/\$\{(\w+)\}/g, '$$$1')
    .replace(/\/+$/, '')
    .toLowerCase()
  return [spell(url, 'name'), spell(url, 'value')].some((spelled) => {
    const text = (SCHEME.test(base) ? spelled : spelled.replace(SCHEME, '')).toLowerCase()
    return text.startsWith(base) && /^[/$\0]?$/.test(text.charAt(base.length))
  })
}

function isDownload({ request, call }: Reading, isOwn: boolean): boolean {
  if (literal(request.method) !== 'GET' || request.body) return false
  const url = spell(request.url, 'value')
  if (RELEASE.test(url)) return true
  // Whoever fetches a file with credentials or headers of their own is talking to an API.
  if (request.auth || request.headers.length > 0) return false
  if (ARTIFACT.test(url.replace(/^[^/]*\/\/[^/]*/, ''))) return true
  const isSaved =
    typeof request.output.body === 'object' ||
    call.filters.some(({ words: [name = ''] }) => SAVES.test(name))
  return isSaved && !isOwn && !API_ADDRESS.test(url)
}

/** Whether some request is no download, and goes to one of `baseUrls` if there are any. */
export function callsOwnApi({ readings }: Block, baseUrls: readonly string[]): boolean {
  return readings.some((reading) => {
    const isOwn = baseUrls.some((base) => startsWithBase(reading.request.url, base))
    return (isOwn || baseUrls.length === 0) && !isDownload(reading, isOwn)
  })
}
