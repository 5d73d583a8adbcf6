// Where a request may go. Its origin always comes from the config, and never from a page.
import { OptionError } from '../pipeline/options.js'

export interface Server {
  /** The prefix in the docs, without a slash at its end. A variable is written `${NAME}`. */
  readonly from: string
  /** Where it goes, without a slash at its end. */
  readonly to: string
  readonly isLoopback: boolean
}

export interface Match {
  readonly server: Server
  /** How much of the URL the prefix covers. */
  readonly length: number
}

const SCHEME = /^https?:\/\//i
const ORIGIN = /^(?:[^/?#]*:\/\/)?[^/?#]*/
const DEFAULT_PORT = /^(http:\/\/[^/]*):80$|^(https:\/\/[^/]*):443$/
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/

export const originOf = (url: string): string => ORIGIN.exec(url)?.[0] ?? ''

function parseUrl(text: string, base?: string): URL | undefined {
  return URL.canParse(text, base) ? new URL(text, base) : undefined
}

export function readServer(from: string, to: string): Server {
  const url = parseUrl(to.includes('://') ? to : `http://${to}`)
  if (!url || !SCHEME.test(url.href) || url.username || url.password || /[?#${}]/.test(to)) {
    throw new OptionError(
      `The server for ${from} must be an http or https URL without a user, query or variable, such as http://127.0.0.1:8080.`,
    )
  }
  return {
    from: from.replace(/\$(\w+)/g, '$${$1}').replace(/\/+$/, ''),
    to: url.href.replace(/\/+$/, ''),
    isLoopback: LOOPBACK.test(url.hostname),
  }
}

/** Hosts have no letter case, but the names of variables do. */
function canonical(origin: string): string {
  return origin.includes('$') ? origin : origin.toLowerCase().replace(DEFAULT_PORT, '$1$2')
}

function coveredLength(prefix: string, url: string): number | undefined {
  const skipped = prefix.includes('://') ? 0 : (SCHEME.exec(url)?.[0].length ?? 0)
  const text = url.slice(skipped)
  const [wanted, found] = [originOf(prefix), originOf(text)]
  // `${BASE_URL}${PATH}` has no slash to end its origin.
  if (prefix.endsWith('}') && text.startsWith(`${prefix}$`)) return skipped + prefix.length
  const path = prefix.slice(wanted.length)
  const rest = text.slice(found.length)
  const isMatch =
    [canonical(found), canonical(originOf(url)).slice(skipped)].includes(canonical(wanted)) &&
    rest.startsWith(path) &&
    /^(?:[/?#]|$)/.test(rest.slice(path.length))
  return isMatch ? skipped + found.length + path.length : undefined
}

/** The server with the longest prefix that ends where a segment of the URL does. */
export function findServer(
  servers: readonly Server[],
  url: string,
  side: 'from' | 'to' = 'from',
): Match | undefined {
  let best: Match | undefined
  for (const server of servers) {
    const length = coveredLength(server[side], url)
    if (length !== undefined && length > (best?.length ?? 0)) best = { server, length }
  }
  return best
}

/** The URL on the server. Undefined if `rest` would lead out of its prefix, as `/../` or `@` can. */
export function urlOn({ to }: Server, rest: string): string | undefined {
  if (!/^(?:[/?#]|$)/.test(rest)) return undefined
  const url = to + rest.replace(/#.*/s, '').replace(/[\0- \x7f\\]/g, encodeURIComponent)
  // Some servers decode a slash before they resolve the dots.
  const readings = [url, url.replace(/%2f|%5c/gi, '/')].map((text) => parseUrl(text))
  const isInside = readings.every((it) => it && `${it.origin}${it.pathname}/`.startsWith(`${to}/`))
  return isInside ? url : undefined
}

export interface Destination {
  readonly server: Server
  readonly url: string
}

/** Where a redirect goes, if that is one of the servers, under either of its names. */
export function followLocation(
  servers: readonly Server[],
  location: string,
  base: string,
): Destination | undefined {
  const href = parseUrl(location, base)?.href ?? ''
  const match = findServer(servers, href, 'to') ?? findServer(servers, href)
  const url = match && urlOn(match.server, href.slice(match.length))
  return match && url ? { server: match.server, url } : undefined
}
