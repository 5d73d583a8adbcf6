import type { Doc, Maybe } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Plan } from '../plan/plan.js'
import type { Paragraph } from '../write/steps.js'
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

export function handleResponse(response: string, request: Plan, go: GoWriter): Paragraph {
  const body = `${response}.Body`
  const copyTo = (writer: string): Doc =>
    go.attempt(`${go.use('io')}.Copy(${writer}, ${body})`, '_, err')
  const used = go.respond(request, {
    status: () => `${go.use('fmt')}.Println(${response}.Status)`,
    headers: () => go.attempt(`${response}.Header.Write(${go.use('os')}.Stdout)`),
    text: () => `string(${go.checkedVariable('reply', `${go.use('io')}.ReadAll(${body})`)})`,
    json: () => body,
    print: (text) => call(`${go.use('fmt')}.Println`, [text]),
    printBody: () => copyTo(`${go.use('os')}.Stdout`),
    stream: () => copyTo(`${go.use('os')}.Stdout`),
    save: ({ file, makeFolders }) => {
      const out = go.scope.fresh('out')
      const folder = makeFolders && `${go.use('path/filepath')}.Dir(${go.text(file, 'tight')})`
      return [
        folder && go.attempt(`os.MkdirAll(${folder}, 0o755)`),
        go.checked(out, `${go.use('os')}.Create(${go.text(file)})`),
        copyTo(out),
        go.attempt(`${out}.Close()`),
      ]
    },
  })
  return [decompress(response, request, go), checkStatus(response, request, go), ...used]
}
