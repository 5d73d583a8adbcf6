import { fillPlaceholders } from '../request/placeholder.js'
import { HOLE } from '../shell/bash/word.js'
import { type Address, normalizeHost } from './address.js'
import type { Document } from './document.js'
import { isNode, isPlain, listOf, type Node, textsOf } from './node.js'
import type { Operation } from './operation.js'
import { fits, readTemplate, type Template, VARIABLE } from './template.js'

/** What a request's URL starts with. A relative server has no host, and needs `baseUrls`. */
interface Base {
  readonly host: Template | undefined
  readonly path: readonly Template[]
  /** The host with its variables open, for an example that leaves them to the reader too. */
  readonly openHosts?: readonly Template[]
}

/** A server of the spec, with the operations that it serves. */
interface Server extends Base {
  readonly operations: Set<Operation>
}

/** One way to read a URL as a server and a path. */
export interface Mount {
  /** How many segments precede the endpoint's path. */
  readonly offset: number
  serves(operation: Operation): boolean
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

function readServer(url: string, asWritten: string): Base {
  const openHostOf = (text: string): Template | undefined => {
    const typed = readBase(text, literally).host
    return FIXED_DOMAIN.test(typed?.[0] ?? '') ? readBase(text, readTemplate).host : typed
  }
  const typed = readBase(url, literally).host
  return {
    // On the reader's own machine, another port is another service.
    host: typed?.[0]?.startsWith('localhost:') ? typed : openHostOf(url),
    path: readBase(url, readTemplate).path,
    openHosts: [url, asWritten].map(openHostOf).filter((host) => host !== undefined),
  }
}

function rootServers({ swagger, host, basePath, servers }: Node): readonly unknown[] {
  if (swagger === undefined) return listOf(servers).length > 0 ? listOf(servers) : [{ url: '/' }]
  const parts = [host, basePath].map((part) => (typeof part === 'string' ? part : ''))
  return [{ url: parts.join('/').replace(/(?<!:)\/\//, '/') }]
}

function startsWith({ segments }: Address, path: Base['path'], from: number): boolean {
  return path.every((template, index) => {
    const text = segments[from + index]?.text
    return text !== undefined && (text.includes(HOLE) || fits(template, text))
  })
}

function isOnHost({ host: typed }: Address, { host, openHosts = [] }: Base): boolean {
  const hosts = /[$<{]/.test(typed) ? [host, ...openHosts] : [host]
  return hosts.some((it) => it && fits(it, typed))
}

const isUnder = (address: Address, base: Base): boolean =>
  isOnHost(address, base) && startsWith(address, base.path, 0)

export class Servers {
  private readonly byUrl = new Map<string, Server>()
  private readonly root: readonly unknown[]

  constructor(
    private readonly document: Document,
    operations: readonly Operation[],
  ) {
    this.root = rootServers(document.root)
    const ofRoot = this.add(this.root)
    for (const operation of operations) {
      const listed = this.listedFor(operation)
      for (const server of listed === this.root ? ofRoot : this.add(listed)) {
        server.operations.add(operation)
      }
    }
  }

  /** The URLs of an operation's servers, as the spec writes them. */
  urlsOf(operation: Operation): string[] {
    return textsOf(this.listedFor(operation).map((server) => this.document.resolve(server)?.url))
  }

  /**
   * Longest first, and empty for another API. A base URL may stand for any whole server, or only for
   * what precedes that server's path.
   */
  mountsOf(address: Address, baseUrls: readonly string[]): Mount[] {
    const servers = [...this.byUrl.values()]
    const own = servers.filter((server) => isUnder(address, server))
    const anyServer = new Set<number>()
    for (const base of baseUrls.map((url) => readBase(url, literally))) {
      if (!isUnder(address, base)) continue
      anyServer.add(base.path.length)
      for (const { path } of servers) {
        for (const from of [0, base.path.length]) {
          if (startsWith(address, path, from)) anyServer.add(from + path.length)
        }
      }
    }
    return [...new Set([...own.map(({ path }) => path.length), ...anyServer])]
      .sort((a, b) => b - a)
      .map((offset) => ({
        offset,
        serves: (operation) =>
          // The site may name a server of the spec as its base URL, and mean all of the API by it.
          anyServer.has(offset) ||
          own.some(({ path, operations }) => path.length === offset && operations.has(operation)),
      }))
  }

  /** The paths of the servers on the URL's host, where they are written out. */
  pathsOn(address: Address): string[][] {
    return [...this.byUrl.values()]
      .filter((server) => isOnHost(address, server))
      .map(({ path }) => path.map((template) => template.join(HOLE)))
      .filter((path) => !/[\0<]/.test(path.join()))
  }

  /** An operation's `servers` override its path's, and those the root's. */
  private listedFor({ node, pathItem }: Operation): readonly unknown[] {
    return (
      [node.servers, pathItem.servers].map(listOf).find(({ length }) => length > 0) ?? this.root
    )
  }

  private add(listed: readonly unknown[]): Server[] {
    return listed.flatMap((entry) => {
      const node = this.document.resolve(entry) ?? {}
      return expand(node).map((url) => {
        const server = this.byUrl.get(url) ?? {
          ...readServer(url, String(node.url)),
          operations: new Set(),
        }
        this.byUrl.set(url, server)
        return server
      })
    })
  }
}
