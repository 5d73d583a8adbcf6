import type { Word } from 'unbash'
import type { Block, Variables } from './block.js'
import { applyEdits, type Edit } from './script.js'

/** The harness will not run this command, because it might reach beyond its folder or server. */
export class Refusal extends Error {}

const leadingVariable = /^["']*\$(?:(\w+)|\{(\w+)(?::?-([^}]*))?\})["']*(?=$|[/?#])/d
const urlStart = /^(\$'|["']*)([a-z]+:\/\/)?((?:[^/?#]*@)?)([^/?#\\]*)/i
const placeholderOrigin = /^(?:[A-Z][A-Z_]+|[<{].*[>}])$/

/** Points the URL arguments, and nothing else, at `origin`: in the text or through a variable. */
export function redirectUrls(
  block: Block,
  origin: string,
  unset: readonly string[],
): { source: string; variables: Variables } {
  const edits: Edit[] = []
  const variables: Record<string, string> = {}
  const { host, protocol } = new URL(origin)

  /** Handles text that starts with a variable, and says whether it did. */
  function redirectVariable(start: number, end: number, value: string): boolean {
    const match = leadingVariable.exec(block.source.slice(start, end))
    if (!match) return false
    const name = match[1] ?? match[2] ?? ''
    const assigned = block.assigned(name, start)
    const fallback = match.indices?.[3]
    if (assigned) redirectWord(assigned)
    else if (!unset.includes(name)) variables[name] = value
    if (fallback) redirect(start + fallback[0], start + fallback[1])
    return true
  }

  function redirect(start: number, end: number): void {
    if (redirectVariable(start, end, origin)) return
    const text = block.source.slice(start, end)
    const [whole = '', quote = '', scheme = '', user = '', oldHost = ''] = urlStart.exec(text) ?? []
    const hostStart = start + whole.length - oldHost.length
    const keepsHost = scheme !== '' && redirectVariable(hostStart, end, host)
    const isPlaceholder = placeholderOrigin.test(oldHost.replace(/["']/g, ''))
    const newScheme = scheme !== '' || isPlaceholder ? `${protocol}//` : ''
    const newHost = keepsHost ? '' : host + oldHost.replace(/[^"']/g, '')
    edits.push({
      start: start + quote.length,
      end: keepsHost ? hostStart : start + whole.length,
      text: newScheme + user + newHost,
    })
  }

  const redirectWord = (word: Word): void => redirect(word.pos, word.end)

  for (const { word, skip } of block.named('url')) redirect(word.pos + skip, word.end)
  return { source: applyEdits(block.source, edits), variables }
}

export const reroutes =
  /^(?:config|connect-to|resolve|alt-svc|interface|ipfs-gateway|.*-socket|(?:pre)?proxy(?:1\.0)?|socks[45].*|doh-url|dns-.*|expand-(?!(?:data.*|json|header|form.*|user.*|url-query|variable)$).*)$/

/** Throws unless every request of the block goes to `origin`, which must be on loopback. */
export function requireLoopback(block: Block, origin: string, variables: Variables): void {
  const { host, hostname } = new URL(origin)
  if (hostname !== '127.0.0.1') throw new Refusal(`${origin} is not on 127.0.0.1.`)
  const rerouting = block.arguments.find(({ name }) => reroutes.test(name))
  if (rerouting) throw new Refusal(`--${rerouting.name} could send the request elsewhere.`)
  const urls = block.named('url').map((argument) => block.valueOf(argument, variables))
  if (urls.length === 0) throw new Refusal('No curl command with a URL was found.')
  for (const url of urls) {
    const [, found] = /^(?:https?:\/\/)?(?:[^/?#@\s]*@)?([^/?#]*)/.exec(url) ?? []
    if (found !== host) throw new Refusal(`${url} is not on the test's own server.`)
  }
}
