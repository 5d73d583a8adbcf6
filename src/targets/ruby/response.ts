import { type Doc, type Maybe, present } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Plan } from '../plan/plan.js'
import type { Paragraph } from '../write/steps.js'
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

/** What has to happen before the body is read. */
export function onHeaders(request: Plan, ruby: RubyWriter): Doc[] {
  const decode = mustDecode(request) && 'response.decode_content = true'
  if (!request.output.stream) return present([decode])
  return present([
    request.transfer.followRedirects && 'next if response.is_a?(Net::HTTPRedirection)',
    decode,
    checkStatus(request),
    ...useResponse(request, ruby),
  ])
}

export function useResponse(request: Plan, ruby: RubyWriter): Paragraph {
  return ruby.respond(request, {
    status: 'puts "#{response.code} #{response.message}"',
    headers: 'response.each_capitalized { |name, value| puts "#{name}: #{value}" }',
    text: 'response.body.force_encoding("UTF-8")',
    json: () => ruby.variable('data', 'JSON.parse(response.body)'),
    print: (text) => ['puts ', text],
    printBody: 'puts response.body',
    stream: 'response.read_body { |chunk| print chunk }',
    save: ({ file, makeFolders }) => {
      const path = ruby.text(file)
      if (makeFolders) ruby.use('fileutils')
      return [
        makeFolders && `FileUtils.mkdir_p(File.dirname(${path}))`,
        call('File.binwrite', [path, 'response.body']),
      ]
    },
  })
}
