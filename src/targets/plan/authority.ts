import { outline, type Value } from '../../request/value.js'

export interface Authority {
  /** In lower case. An IPv6 address keeps its brackets. */
  readonly host: string
  readonly typedHost: string
  readonly port: number
  /** As the `Host` header has it. */
  readonly header: string
}

const AUTHORITY = /^(https?):\/\/(\[[\da-f:.]+\]|[^/:\0]+)(?::(\d+))?(?:\/|$)/i

/** The host and port of a URL, if they are known at build time. */
export function authorityOf(url: Value): Authority | undefined {
  const [, scheme, host, typedPort] = AUTHORITY.exec(outline(url)) ?? []
  if (!host) return undefined
  const usualPort = scheme === 'https' ? 443 : 80
  const port = Number(typedPort ?? usualPort)
  const header = port === usualPort ? host : `${host}:${port}`
  return { host: host.toLowerCase(), typedHost: host, port, header }
}

export const isAddress = (host: string): boolean => /^(?:\[|[\d.]+$)/.test(host)
