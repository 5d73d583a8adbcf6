import type { Doc, Paragraph } from '../../../print/doc.js'
import { literal } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import { braces } from '../../write/syntax.js'
import type { JavaWriter } from '../language.js'
import { call, concatenation, declare, printHeaders, println } from '../syntax.js'

/** How the body arrives. `printed` is for a stream that has to end within a time limit. */
type Form = 'string' | 'bytes' | 'stream' | 'printed'

const HANDLERS: Readonly<Record<Form, string>> = {
  string: 'ofString()',
  bytes: 'ofByteArray()',
  stream: 'ofInputStream()',
  printed: 'ofByteArrayConsumer(chunk -> chunk.ifPresent(System.out::writeBytes))',
}

const mayBeGzipped = ({ transfer, method }: Plan): boolean =>
  transfer.compressed && literal(method) !== 'HEAD'

function formOf(request: Plan): Form {
  const { output, transfer } = request
  if (output.stream) return transfer.maxTime === undefined ? 'stream' : 'printed'
  return mayBeGzipped(request) || request.saved ? 'bytes' : 'string'
}

export function bodyHandler(request: Plan, java: JavaWriter): string {
  const form = formOf(request)
  const handler = `${java.use('java.net.http.HttpResponse.BodyHandlers')}.${HANDLERS[form]}`
  return form === 'printed' ? java.variable('printer', handler) : handler
}

/** Declares a variable with the decompressed body, and returns its name. */
function decompress(response: string, form: Form, java: JavaWriter): string {
  const content = java.variable('content', `${response}.body()`)
  const gzip = `new ${java.use('java.util.zip.GZIPInputStream')}`
  const plain =
    form === 'stream'
      ? `${gzip}(${content})`
      : `${gzip}(new ${java.use('java.io.ByteArrayInputStream')}(${content})).readAllBytes()`
  const isGzipped = `${response}.headers().allValues("Content-Encoding").contains("gzip")`
  java.scope.add(braces(`if (${isGzipped})`, [`${content} = ${plain};`]))
  return content
}

function asText(content: string, form: Form, java: JavaWriter): string {
  if (form === 'string') return content
  const bytes = form === 'stream' ? `${content}.readAllBytes()` : content
  return `new String(${bytes}, ${java.use('java.nio.charset.StandardCharsets')}.UTF_8)`
}

function checkStatus(response: string, content: string, request: Plan, java: JavaWriter) {
  const check = request.statusCheck
  if (!check) return undefined
  const form = formOf(request)
  const showsBody = check === 'body' && form !== 'printed'
  const status = ['"HTTP "', `${response}.statusCode()`]
  const message = concatenation(
    showsBody ? [...status, '": "', asText(content, form, java)] : status,
  )
  return braces(`if (${response}.statusCode() >= 400)`, [
    [call(`throw new ${java.use('java.io.IOException')}`, [message]), ';'],
  ])
}

/** The statement that sends the request, and those that follow it. */
export function useResponse(sent: Doc, request: Plan, java: JavaWriter): Paragraph {
  const form = formOf(request)
  const response = java.scope.fresh('response')
  const isUnread = form === 'printed' && !request.statusCheck
  java.scope.add(isUnread ? [sent, ';'] : declare(response, sent))
  const content = mayBeGzipped(request) ? decompress(response, form, java) : `${response}.body()`
  const transfer = (): Doc => {
    const stream = java.scope.fresh('stream')
    return braces(`try (var ${stream} = ${content})`, [`${stream}.transferTo(System.out);`])
  }
  const check = checkStatus(response, content, request, java)
  // The standard library has no JSON parser, so only the whole text can be kept.
  const used = java.respond(request, {
    status: println(`${response}.statusCode()`),
    headers: printHeaders(`${response}.headers().map()`),
    text: () => asText(content, form, java),
    print: println,
    stream: form === 'stream' ? transfer : undefined,
    save: (saved) => java.save(saved, content),
  })
  return [...java.scope.take(), check, ...used]
}
