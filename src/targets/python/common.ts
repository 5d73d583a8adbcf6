// What the Python clients write alike.

import { block, type Doc, type Maybe } from '../../print/doc.js'
import type { MultipartBody, Part } from '../../request/model.js'
import { concat, isBinary } from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { manyPairs } from '../write/pieces.js'
import { call } from '../write/syntax.js'
import type { Reply } from '../write/tables.js'
import type { PythonWriter } from './language.js'
import { keyword, tuple } from './syntax.js'

/** The URL, with its query unless that is in `params`. */
export function address({ href, url, query, params }: Plan, py: PythonWriter): Doc {
  if (params || !query || !manyPairs(query.content)) return py.text(href)
  return py.text(concat(url, '?', py.scope.reference(String(py.content(query.content, 'query')))))
}

export function multipartArguments({ parts }: MultipartBody, py: PythonWriter): Maybe<Doc>[] {
  const content = (part: Part): Doc =>
    isBinary(part.content) ? py.bytes(part.content, part.name) : py.content(part.content, part.name)
  const file = (part: Part): Doc =>
    tuple([
      part.filename ? py.text(part.filename) : 'None',
      content(part),
      part.mediaType && py.text(part.mediaType),
    ])
  // `data` is sent before `files`, and only `files` makes the body multipart.
  const plainCount = Math.max(
    parts.findIndex(({ filename, mediaType }) => filename ?? mediaType),
    0,
  )
  return [
    plainCount > 0 && keyword('data', py.pairs(parts.slice(0, plainCount), content)),
    keyword('files', py.pairs(parts.slice(plainCount), file)),
  ]
}

/** How both clients print, read and save a body. */
export const bodyReply = (py: PythonWriter): Reply => ({
  // `text` would take UTF-8 for Latin-1 unless the response names it.
  text: 'response.content.decode()',
  json: () => 'response.json()',
  print: (text) => call('print', [text]),
  printBody: 'print(response.text)',
  save: ({ file, makeFolders }) => {
    const path = py.path(file)
    return [
      makeFolders && [path, '.parent.mkdir(parents=True, exist_ok=True)'],
      call([path, '.write_bytes'], ['response.content']),
    ]
  },
})

/** The function that holds a call to `--max-time`, and its first argument. */
export function timeKeeper(
  { transfer: { maxTime }, output }: Plan,
  error: string,
  py: PythonWriter,
): string[] {
  if (maxTime === undefined || output.stream) return []
  const name = py.scope.helper('within', error, (chosen) =>
    block(`def ${chosen}(seconds, send, *args, **kwargs):`, [
      '# `timeout` limits each wait, and this limits their sum.',
      block(`with ${py.use('multiprocessing.pool', 'ThreadPool')}(1) as pool:`, [
        'result = pool.apply_async(send, args, kwargs)',
        'result.wait(seconds)',
        block('if not result.ready():', [`raise ${error}("The request timed out")`]),
        'return result.get()',
      ]),
    ]),
  )
  return [name, String(maxTime)]
}

/** Prints a response as it arrives, until `--max-time` is up. */
export function printChunks(chunks: string, { transfer }: Plan, py: PythonWriter): Doc {
  const stdout = `${py.use('sys')}.stdout`
  const now = transfer.maxTime !== undefined && `${py.use('time')}.monotonic()`
  const deadline = now && py.variable('deadline', `${now} + ${transfer.maxTime}`)
  return block(`for chunk in ${chunks}:`, [
    `${stdout}.buffer.write(chunk)`,
    `${stdout}.flush()`,
    now && block(`if ${now} > ${deadline}:`, ['raise TimeoutError("The request timed out")']),
  ])
}
