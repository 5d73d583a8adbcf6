import { fillPlaceholders } from '../request/placeholder.js'
import { HOLE } from '../shell/bash/word.js'
import { type Address, normalizeHost } from './address.js'
import { type Document, isNode, isPlain, listOf, type Node } from './document.js'
import { fits, readTemplate, type Template, VARIABLE } from './template.js'

/** What a request's URL starts with. A relative server has no host, and needs `baseUrls`. */
export interface Base {
  readonly host: Template | undefined
  readonly path: readonly Template[]
  /** The host with its variables open, for an example that leaves them to the reader too. */
  readonly openHost?: Template | undefined
}

const MOST_EXPANSIONS = 256
const VERSION = /^v?\d{1,2}(?:\.\d+)?$/
const SCHEME = /^(?:[^/]*:)?\/\//
/** The variable is not all that tells this host from any other. */
const FIXED_DOMAIN = /(?:^|\.)[^.{}]+\.[^.{}:]+(?::.*)?$|^[^{}]+:\{[^{}]*\}$/

function readBase(url: string, read: (text: string) => Template): Base {
  const rest = url.trim().replace(SCHEME, '')
  const end = fillPlaceholders(rest, 'x').search(/\/|$/)
  const host = normalizeHost(rest.slice(0, end).replace(/^.*@/, ''))
  const path = rest.slice(end).split('/').filter(Boolean).map(read)
  return { host: /^\.*$/.test(host) ? undefined : read(host), path }
}

const literally = (text: string): Template => [text]

/** A variable without `enum` takes any value, so it also stays a variable. Not so a version. */
function expand(server: Node): string[] {
  if (typeof server.url !== 'string') return []
  const variables = isNode(server.variables) ? server.variables : {}
  let urls = [server.url]
  for (const [variable, name = ''] of server.url.matchAll(VARIABLE)) {
    const definition: Node = isNode(variables[name]) ? variables[name] : {}
    const choices = listOf(definition.enum)
    const named = [definition.default, ...choices].filter(isPlain).map(String)
    const isOpen = choices.length === 0 && !VERSION.test(named[0] ?? '')
    const values = new Set(isOpen ? [...named, variable] : named)
    urls = urls
      .flatMap((url) => [...values].map((value) => url.replace(variable, () => value)))
      .slice(0, MOST_EXPANSIONS)
  }
  return [...urls, server.url.replace(VARIABLE, '<$1>')]
}

function readServer(url: string): Base {
  const { host, path } = readBase(url, readTemplate)
  const typed = readBase(url, literally).host
  return { host: FIXED_DOMAIN.test(typed?.[0] ?? '') ? host : typed, path }
}

/** The spec's servers, with `extra`, those of single paths and operations. */
export function readServers(document: Document, extra: readonly unknown[]): Base[] {
  const { swagger, host, basePath, servers } = document.root
  const own =
    swagger === undefined
      ? listOf(servers)
      : [
          {
            url: `${typeof host === 'string' ? host : ''}/${typeof basePath === 'string' ? basePath : ''}`.replace(
              /(?<!:)\/\//,
              '/',
            ),
          },
        ]
  const bases = new Map<string, Base>()
  for (const entry of [...(own.length > 0 ? own : [{ url: '/' }]), ...extra]) {
    const server = document.resolve(entry) ?? {}
    for (const url of expand(server)) {
      if (bases.has(url)) continue
      bases.set(url, { ...readServer(url), openHost: readServer(String(server.url)).host })
    }
  }
  return [...bases.values()]
}

function startsWith({ segments }: Address, path: Base['path'], from: number): boolean {
  return path.every((template, index) => {
    const text = segments[from + index]?.text
    return text !== undefined && (text.includes(HOLE) || fits(template, text))
  })
}

function isUnder(address: Address, { host, openHost, path }: Base): boolean {
  const hosts = /[$<{]/.test(address.host) ? [host, openHost] : [host]
  return hosts.some((it) => it && fits(it, address.host)) && startsWith(address, path, 0)
}

/**
 * How many segments may precede the endpoint's path, most first. Empty for another API. A base URL
 * may stand for a whole server, or only for what precedes that server's path.
 */
export function findOffsets(
  address: Address,
  servers: readonly Base[],
  baseUrls: readonly string[],
): number[] {
  const offsets = servers.filter((base) => isUnder(address, base)).map(({ path }) => path.length)
  for (const url of baseUrls) {
    const base = readBase(url, literally)
    if (!isUnder(address, base)) continue
    offsets.push(base.path.length)
    for (const { path } of servers) {
      for (const from of [0, base.path.length]) {
        if (startsWith(address, path, from)) offsets.push(from + path.length)
      }
    }
  }
  return [...new Set(offsets)].sort((a, b) => b - a)
}
