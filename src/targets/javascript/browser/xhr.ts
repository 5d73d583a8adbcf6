import {
  type Doc,
  group,
  indent,
  line,
  type Maybe,
  type Paragraph,
  present,
} from '../../../print/doc.js'
import { clientTarget } from '../../client.js'
import type { Plan } from '../../plan/plan.js'
import { quoted } from '../../write/escape.js'
import { braces } from '../../write/syntax.js'
import { address } from '../common.js'
import { call, declare, milliseconds, statement } from '../syntax.js'
import { BROWSER, checkStatus, payload, receive, useResponse } from './common.js'
import type { BrowserWriter } from './language.js'

const SEND_AND_WAIT = `function send(xhr, body) {
  return new Promise((resolve, reject) => {
    xhr.onload = resolve;
    xhr.onerror = () => reject(new Error("The request failed"));
    xhr.ontimeout = () => reject(new Error("The request timed out"));
    xhr.send(body);
  });
}`

function onLoad(xhr: string, request: Plan, js: BrowserWriter): Maybe<Doc> {
  const check = checkStatus(xhr, request)
  const statements = present([check, ...useResponse(xhr, request, js)])
  const readsBlob = request.saved && request.statusCheck === 'body'
  const head = `${xhr}.onload = ${readsBlob ? 'async ' : ''}() =>`
  if (check || request.selection || statements.length > 1)
    return statement(braces(head, statements))
  return statements.length > 0 && group([head, indent([line, statements])])
}

function handlers(xhr: string, request: Plan, js: BrowserWriter): Maybe<Doc>[] {
  return [
    onLoad(xhr, request, js),
    `${xhr}.onerror = () => console.error("The request failed");`,
    request.timeLimit !== undefined &&
      `${xhr}.ontimeout = () => console.error("The request timed out");`,
  ]
}

function send(request: Plan, js: BrowserWriter, requests: readonly Plan[]): Paragraph[] {
  const { timeLimit } = request
  const url = address(request, js)
  const headers = request.headers.map(({ name, value }) => [quoted(name), js.text(value)])
  const data = payload(request, js)
  const body = typeof data === 'object' ? js.variable('body', data) : data
  const xhr = js.scope.fresh('xhr')
  const opened = [
    declare(xhr, 'new XMLHttpRequest()'),
    statement(call(`${xhr}.open`, [js.text(request.method), url])),
    ...headers.map((args) => statement(call(`${xhr}.setRequestHeader`, args))),
    timeLimit !== undefined && `${xhr}.timeout = ${milliseconds(timeLimit)};`,
    ...receive(xhr, request, js),
  ]
  if (requests.length === 1) {
    return [opened, [...handlers(xhr, request, js), statement(call(`${xhr}.send`, [body]))]]
  }
  const sent = statement(call(`await ${js.helper('send', SEND_AND_WAIT)}`, [xhr, body]))
  return [[...opened, sent, checkStatus(xhr, request)], useResponse(xhr, request, js)]
}

export const xhr = clientTarget({ id: 'xhr', label: 'XMLHttpRequest', ...BROWSER, send })
