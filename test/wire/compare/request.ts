import { headerValues, type WireRequest } from '../http.js'
import { type Difference, differ } from './difference.js'
import { compareHeaders, type HeaderRules, isForm } from './headers.js'
import { canonicalJson } from './json.js'
import { compareParts, readParts } from './multipart.js'
import { canonicalPairs, compareTargets } from './url.js'

const contentType = ({ headers }: WireRequest): string =>
  headerValues(headers, 'content-type')[0] ?? ''

const isJson = (type: string): boolean => /^[^;]*[/+]json\s*(?:;|$)/i.test(type)

function compareBodies(curl: WireRequest, tab: WireRequest): Difference[] {
  const type = contentType(curl)
  const parts = readParts(type, curl.body)
  if (isForm(type) && !parts)
    return differ('form body', canonicalPairs(curl.body), canonicalPairs(tab.body))
  const json = isJson(type) ? canonicalJson(curl.body) : undefined
  if (json !== undefined) {
    return differ('JSON body', json, canonicalJson(tab.body) ?? `not JSON: ${tab.body}`)
  }
  if (!parts) return differ('body', curl.body, tab.body)
  const tabParts = readParts(contentType(tab), tab.body)
  if (tabParts) return compareParts(parts, tabParts)
  return differ('parts', curl.body, `not multipart: ${tab.body}`)
}

/** How two requests differ as a server receives them. Empty when they are the same request. */
export function compareRequests(
  curl: WireRequest,
  tab: WireRequest,
  rules: HeaderRules,
): Difference[] {
  return [
    ...differ('method', curl.method, tab.method),
    ...compareTargets(curl.target, tab.target),
    ...compareHeaders(curl, tab, rules),
    ...compareBodies(curl, tab),
  ]
}
