import type { Doc, Maybe } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Output } from '../../request/model.js'
import type { Plan } from '../plan/plan.js'
import { braces } from '../write/syntax.js'
import type { GoWriter } from './language.js'
import { call } from './syntax.js'

/** net/http decompresses only when it has added Accept-Encoding itself. */
function decompress(response: string, { headers, transfer }: Plan, go: GoWriter): Maybe<Doc> {
  if (!transfer.compressed || !findHeader(headers, 'Accept-Encoding')) return undefined
  return braces(`if ${response}.Header.Get("Content-Encoding") == "gzip"`, [
    braces(
      `if ${response}.Body, err = ${go.use('compress/gzip')}.NewReader(${response}.Body); err != nil`,
      [go.fail],
    ),
  ])
}

function checkStatus(response: string, request: Plan, go: GoWriter): Maybe<Doc> {
  const check = request.statusCheck
  if (!check) return undefined
  const failure =
    check === 'body'
      ? [
          go.checked('detail', `${go.use('io')}.ReadAll(${response}.Body)`),
          go.failWith('HTTP %s: %s', [`${response}.Status`, 'detail']),
        ]
      : [go.failWith('HTTP %s', [`${response}.Status`])]
  return braces(`if ${response}.StatusCode >= 400`, failure)
}

function copyBody(response: string, { body }: Output, go: GoWriter): Maybe<Doc>[] {
  if (body === 'discard') return []
  const os = go.use('os')
  const copyTo = (writer: string): Doc =>
    go.attempt(`${go.use('io')}.Copy(${writer}, ${response}.Body)`, '_, err')
  if (body === 'print') return [copyTo(`${os}.Stdout`)]
  const file = go.scope.fresh('out')
  return [
    body.makeFolders &&
      go.attempt(
        `${os}.MkdirAll(${go.use('path/filepath')}.Dir(${go.text(body.file, 'tight')}), 0o755)`,
      ),
    go.checked(file, `${os}.Create(${go.text(body.file)})`),
    copyTo(file),
    go.attempt(`${file}.Close()`),
  ]
}

export function handleResponse(response: string, request: Plan, go: GoWriter): Maybe<Doc>[] {
  const { output } = request
  const body = `${response}.Body`
  const selected = go.select(request, {
    text: () => `string(${go.checkedVariable('reply', `${go.use('io')}.ReadAll(${body})`)})`,
    json: () => body,
    print: (text) => call(`${go.use('fmt')}.Println`, [text]),
  })
  return [
    decompress(response, request, go),
    checkStatus(response, request, go),
    (output.headers || output.body === 'discard') && `${go.use('fmt')}.Println(${response}.Status)`,
    output.headers && go.attempt(`${response}.Header.Write(${go.use('os')}.Stdout)`),
    ...(selected ? [selected] : copyBody(response, output, go)),
  ]
}
