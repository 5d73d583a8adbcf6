// Which server a request's URL belongs to, and its URL there.
import type { Request } from '../request/model.js'
import { known, type Value } from '../request/value.js'
import type { Filler } from './fill.js'
import { bytesOf, type Piece } from './pieces.js'
import {
  type Destination,
  findServer,
  type Match,
  originOf,
  type Server,
  urlOn,
} from './servers.js'
import { NotRun } from './stop.js'

/** `origin` is what `servers` would need as a key. */
export type Address = Destination | { readonly server?: undefined; readonly origin: string }

const spell = (part: Value[number]): string =>
  typeof part === 'string' ? part : 'name' in part ? `\${${part.name}}` : '$(…)'

/** The value as the page writes it, with `${NAME}` for each variable. */
export const spelled = (value: Value): string => value.map(spell).join('')

/** The path as the page writes it, for reports and for `skip`. */
export function pathOf({ url }: Request): string {
  const text = url.map((part) => known([part]) ?? spell(part)).join('')
  return text.slice(originOf(text).length).replace(/\$\{(\w+)\}(?!\w)/g, '$$$1') || '/'
}

/** Without its first `length` characters. Only a text can be cut in two. */
function after<Part>(
  parts: readonly Part[],
  length: number,
  textOf: (part: Part) => string,
  cut: (part: Part, rest: string) => Part,
): Part[] {
  let left = length
  return parts.flatMap((part) => {
    const text = textOf(part)
    const taken = Math.min(left, text.length)
    left -= taken
    return taken === 0 ? [part] : taken === text.length ? [] : [cut(part, text.slice(taken))]
  })
}

const PATH = { kind: 'path' } as const

/** The prefix is looked for as it is written, and then with the page's names worked out. */
function splitUrl(
  { url }: Request,
  servers: readonly Server[],
  filler: Filler,
): [Match | undefined, Piece[]] {
  const written = findServer(servers, spelled(url))
  if (written)
    return [
      written,
      filler.expand(
        after(url, written.length, spell, (_, rest) => rest),
        PATH,
      ),
    ]
  const pieces = filler.expand(url, PATH)
  const text = bytesOf(pieces).toString()
  // A server gives its own address in a link to the next page.
  const match =
    findServer(servers, text) ?? (filler.usedCapture ? findServer(servers, text, 'to') : undefined)
  const cut = (piece: Piece, rest: string): Piece =>
    typeof piece === 'string' ? rest : Buffer.from(rest)
  return [match, after(pieces, match?.length ?? originOf(text).length, String, cut)]
}

export function findAddress(request: Request, servers: readonly Server[], filler: Filler): Address {
  const [match, pieces] = splitUrl(request, servers, filler)
  const path = filler.finish(pieces, PATH).toString()
  const query = request.query && filler.text(request.query.content, { kind: 'data' })
  if (!match) {
    const typed = originOf(known(request.url) ?? spelled(request.url))
    const origin = typed.replace(/\$\{(\w+)\}(?!\w)/g, '$$$1')
    for (const name of origin.match(/\$\w+/g) ?? []) filler.missingValues.delete(name)
    return { origin }
  }
  const rest = query === undefined ? path : `${path}${path.includes('?') ? '&' : '?'}${query}`
  const url = urlOn(match.server, rest)
  if (url || filler.missingValues.size > 0) return { server: match.server, url: url ?? '' }
  throw new NotRun(`With its values filled in, the URL leads out of ${match.server.to}.`)
}
