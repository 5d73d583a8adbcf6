import { maskSecrets } from '../rules/support/secrets.js'
import type { Example } from './examples.js'
import { escapeRegExp } from './secrets.js'
import { originOf, type Server } from './servers.js'

/** `*`, `{id}` and `:id` stand for a segment or a part of one, and `**` for any number of them. */
function pathPattern(glob: string): RegExp {
  const parts = glob.replace(/\/$/, '').split(/(\*\*|\*|\{[^/{}]*\}|(?<=\/):[\w-]+)/)
  const source = parts.map((part, index) =>
    index % 2 === 0 ? escapeRegExp(part) : part === '**' ? '.*' : '[^/]*',
  )
  return new RegExp(`^${source.join('')}/?$`)
}

/** A path may be given whole, or from where the prefix of a server ends. */
export function isSkipped(
  { method, path }: Example,
  skip: readonly string[],
  servers: readonly Server[],
): boolean {
  if (skip.length === 0) return false
  const bases = servers.map(({ from }) => from.slice(originOf(from).length))
  const paths = [
    path,
    ...bases.filter((base) => path.startsWith(`${base}/`)).map((base) => path.slice(base.length)),
  ]
  return skip.some((entry) => {
    const [glob = '', verb = method] = entry.split(/ +/).reverse()
    return (
      verb.toUpperCase() === method.toUpperCase() && paths.some((it) => pathPattern(glob).test(it))
    )
  })
}

export const skipAdvice = ({ method, path }: Example): string =>
  `To leave it out, add to "skip": ${JSON.stringify(maskSecrets(`${method} ${path}`))}`
