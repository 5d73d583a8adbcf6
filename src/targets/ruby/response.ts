import { type Doc, type Maybe, present } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Plan } from '../plan/plan.js'
import type { RubyWriter } from './language.js'
import { call } from './syntax.js'

/** Net::HTTP decompresses by itself only when it has added Accept-Encoding itself. */
const mustDecode = ({ transfer, headers }: Plan): boolean =>
  transfer.compressed && findHeader(headers, 'Accept-Encoding') !== undefined

export const readsLazily = (request: Plan): boolean => request.output.stream || mustDecode(request)

export function checkStatus(request: Plan): Maybe<Doc> {
  const check = request.statusCheck
  const detail = check === 'body' ? ': #{response.body}' : ''
  return check && `raise "HTTP #{response.code}${detail}" if response.code.to_i >= 400`
}

function printHead({ output }: Plan): Maybe<Doc>[] {
  return [
    (output.headers || output.body === 'discard') && 'puts "#{response.code} #{response.message}"',
    output.headers && 'response.each_capitalized { |name, value| puts "#{name}: #{value}" }',
  ]
}

/** What has to happen before the body is read. */
export function onHeaders(request: Plan): Doc[] {
  const decode = mustDecode(request) && 'response.decode_content = true'
  if (!request.output.stream) return present([decode])
  return present([
    request.transfer.followRedirects && 'next if response.is_a?(Net::HTTPRedirection)',
    decode,
    checkStatus(request),
    ...printHead(request),
    'response.read_body { |chunk| print chunk }',
  ])
}

function useBody(request: Plan, ruby: RubyWriter): Doc {
  const selected = ruby.select(request, {
    text: () => 'response.body.force_encoding("UTF-8")',
    json: () => ruby.variable('data', 'JSON.parse(response.body)'),
    print: (text) => ['puts ', text],
  })
  return selected ?? 'puts response.body'
}

export function useResponse(request: Plan, ruby: RubyWriter): Maybe<Doc>[] {
  const { body } = request.output
  if (typeof body !== 'object')
    return [...printHead(request), body === 'print' && useBody(request, ruby)]
  const path = ruby.text(body.file)
  if (body.makeFolders) ruby.use('fileutils')
  return [
    ...printHead(request),
    body.makeFolders && `FileUtils.mkdir_p(File.dirname(${path}))`,
    call('File.binwrite', [path, 'response.body']),
  ]
}
