import { type Doc, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { SHORTCUTS } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { hrefOf, urlArgument } from './common.js'
import { checkStatus, init, useResponse } from './fetch/fetch.js'
import { FETCH_ABILITIES, FETCH_LIMITS } from './fetch/limits.js'
import { JavaScriptWriter } from './language.js'
import { call, declare, milliseconds, object, property } from './syntax.js'

/** ky throws on any status but 2xx, where curl shows the response and goes on. */
function letsKyThrow(request: Plan, isAlone: boolean): boolean {
  const { statusCheck, redirects, output } = request
  if (redirects === 'stay') return false
  return statusCheck ? statusCheck === 'status' : isAlone && !output.headers
}

function options(request: Plan, js: JavaScriptWriter, hasShortcut: boolean): Maybe<Doc>[] {
  const { params, body, timeLimit, transfer } = request
  const json = body?.kind === 'json' ? body.json : undefined
  // ky's own limit ends when the head arrives, and is ten seconds unless it is turned off.
  const timeout = timeLimit && !transfer.maxTime ? milliseconds(timeLimit) : 'false'
  const forFetch: Plan = {
    ...request,
    method: hasShortcut ? ['GET'] : request.method,
    body: json ? undefined : body,
    timeLimit: transfer.maxTime,
  }
  return [
    params && property('searchParams', js.record(params) ?? js.searchParams(params)),
    ...init(forFetch, js),
    json && property('json', js.json(json)),
    `timeout: ${timeout}`,
    // ky would take a redirect too many for a network failure, and start again.
    transfer.maxRedirects !== undefined && 'retry: 0',
  ]
}

function send(request: Plan, js: JavaScriptWriter, requests: readonly Plan[]): Paragraph[] {
  const method = literal(request.method) ?? ''
  const hasShortcut = SHORTCUTS.includes(method)
  const callee = hasShortcut ? `ky.${method.toLowerCase()}` : 'ky'
  const url = hrefOf(request, js)
  const throws = letsKyThrow(request, requests.length === 1)
  const entries = present([
    ...options(request, js, hasShortcut),
    !throws && 'throwHttpErrors: false',
  ])
  const sent = call(callee, [urlArgument(callee, url, js), object(entries, true)])
  const response = js.scope.fresh('response')
  return [
    [declare(response, ['await ', sent]), !throws && checkStatus(response, request)],
    useResponse(response, request, js),
  ]
}

export const ky = clientTarget({
  id: 'ky',
  label: 'Ky',
  lang: 'js',
  language: JavaScriptWriter,
  install: 'npm install ky',
  supports: [...COMMON_FEATURES, 'variable', 'connect-timeout', 'cert'],
  ...FETCH_ABILITIES,
  implies: ['json', 'form'],
  limits: FETCH_LIMITS,
  prepare(js) {
    js.useDefault('ky', js.scope.fresh('ky'))
  },
  send,
})
