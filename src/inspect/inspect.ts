import type { Reading } from '../curl/request.js'
import { splitUrl } from '../curl/url.js'
import { processAnyShell } from '../pipeline/any-shell.js'
import { type Options, settingsOf } from '../pipeline/options.js'
import { rules } from '../rules/index.js'
import { describeAuth, showHeaderValue } from './auth.js'
import { describeBody } from './body.js'
import { Display } from './display.js'
import { describePair, splitPairs, wordOf, writeQuery } from './pairs.js'
import { describePath } from './path.js'
import type { InspectedRequest, InspectResult } from './result.js'

function describeRequest(reading: Reading): InspectedRequest {
  const { request, call } = reading
  const display = new Display(call)
  const url = splitUrl(wordOf(request.url))
  const host = display.plain(url.host.value)
  const { path, parameters: ids } = describePath(host, url.path, display)
  const pairs = splitPairs(request.query?.content ?? [], '&')
  const query = pairs.map((pair) => describePair('query', pair, display))
  const search = pairs.length > 0 ? `?${writeQuery(pairs, display)}` : ''
  const headers = request.headers.map((header) => ({
    name: header.name,
    value: showHeaderValue(header, display),
  }))
  const { body, parameters: fields } = describeBody(reading, display)
  return {
    method: display.plain(request.method),
    url: display.plain(url.scheme.value) + host + (url.path.text && path) + search,
    host,
    path,
    headers,
    auth: describeAuth(request.auth, headers, query, display),
    body,
    parameters: [...ids, ...query, ...fields],
  }
}

/** What each request of a command is made of, with its secrets masked. */
export function inspect(source: string, options?: Options): InspectResult {
  // No tab is written, so none can be missing.
  const settings = settingsOf(
    { rules, targets: [], defaults: [] },
    { ...options, targets: undefined, labels: undefined },
  )
  const { block, diagnostics } = processAnyShell(source, settings)
  return {
    requests: block?.readings.map(describeRequest) ?? [],
    diagnostics: diagnostics.map(({ fix, fixKind, ...diagnostic }) => diagnostic),
  }
}
