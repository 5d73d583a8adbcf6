import { block, type Doc, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { findHeader, withoutHeader } from '../../../request/headers.js'
import { isBinary, literal } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import type { Plan } from '../../plan/plan.js'
import { braces } from '../../write/syntax.js'
import { address, headerProperties } from '../common.js'
import { call, declare, milliseconds, object, property } from '../syntax.js'
import { BROWSER, checkStatus, needsBlob, payload, receive, useResponse } from './common.js'
import type { BrowserWriter } from './language.js'

function bodySettings(request: Plan, js: BrowserWriter): Maybe<Doc>[] {
  const { body } = request
  if (!body) return []
  const type = findHeader(request.headers, 'Content-Type')
  const fields = body.kind === 'form' ? js.record(body.fields) : undefined
  const data = fields ?? payload(request, js)
  const isText =
    body.kind === 'json' || (body.kind === 'raw' && !isBinary(body.content) && body.content.length)
  return [
    type ? property('contentType', js.text(type.value)) : !fields && 'contentType: false',
    data && property('data', data),
    data && !fields && (!isText || needsBlob(request)) && 'processData: false',
  ]
}

function settings(request: Plan, xhr: string | undefined, js: BrowserWriter): Doc {
  const { body, method, timeLimit } = request
  const url = address(request, js)
  const headers = body ? withoutHeader(request.headers, 'Content-Type') : request.headers
  const entries = [
    property('url', url),
    literal(method) !== 'GET' && property('method', js.text(method)),
    headers.length > 0 &&
      property('headers', object(headerProperties(headers, js), headers.length > 1)),
    ...bodySettings(request, js),
    timeLimit !== undefined && `timeout: ${milliseconds(timeLimit)}`,
    xhr && `xhr: () => ${xhr}`,
  ]
  return object(entries, true)
}

function callbacks(name: string, { statusCheck }: Plan): Paragraph {
  const shown = present(['xhr.status', 'status', statusCheck !== 'status' && 'xhr.responseText'])
  return [
    `${name}.done((data) => console.log(data));`,
    block(`${name}.fail((xhr, status) => {`, [`console.error(${shown.join(', ')});`], '});'),
  ]
}

function send(request: Plan, js: BrowserWriter, requests: readonly Plan[]): Paragraph[] {
  const { output } = request
  // jQuery shows no progress, and no bytes of a failure.
  const own = output.stream || request.saved ? js.scope.fresh('xhr') : undefined
  const ajax = call('$.ajax', [settings(request, own, js)])
  const name = js.scope.fresh('request')
  const printsAll = output.body === 'print' && !output.headers && !request.selection
  if (requests.length === 1 && printsAll && !own) {
    return [[declare(name, ajax)], callbacks(name, request)]
  }
  // An error status rejects the promise, where curl shows the response and goes on.
  const sent = [
    declare(name, ajax),
    `await Promise.allSettled([${name}]);`,
    braces(`if (${name}.status === 0)`, [`throw new Error(${name}.statusText);`]),
    checkStatus(own ?? name, request),
  ]
  const setup = own ? [declare(own, 'new XMLHttpRequest()'), ...receive(own, request, js)] : []
  return [setup, sent, useResponse(own ?? name, request, js)]
}

export const jquery = clientTarget({
  id: 'jquery',
  label: 'jQuery',
  install: 'Needs jQuery on the page.',
  ...BROWSER,
  // It looks these up in a plain object.
  reservedHeaders: ['Constructor', '__proto__'],
  send,
})
