// A body as an option of Guzzle.
import type { Doc, Maybe } from '../../../print/doc.js'
import type { Field, MultipartBody, Part } from '../../../request/model.js'
import { outline, soleExpansion, type Value } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import { bodyFile } from '../../write/json-text.js'
import { call } from '../../write/syntax.js'
import type { PhpWriter } from '../language.js'
import { array, entry, string } from '../syntax.js'

export const option = (name: string, value: Doc): Doc => entry(`'${name}'`, value)

export function pairs(fields: readonly Field[], php: PhpWriter): Doc {
  const entries = fields.map(({ name, value }) => entry(string(name), php.content(value, name)))
  return array(entries, entries.length > 1)
}

/** Unlike `fopen`, this throws if it cannot. */
function open(path: Value, php: PhpWriter): Doc {
  return call(`${php.use('GuzzleHttp\\Psr7\\Utils')}::tryFopen`, [php.text(path), "'r'"])
}

function part({ name, content, filename, mediaType }: Part, php: PhpWriter): Doc {
  const source = soleExpansion(content)
  // It names a part after the file that it is given open.
  const contents =
    filename && source?.kind === 'file' ? open(source.path, php) : php.content(content, name)
  const type = mediaType && array([option('Content-Type', php.text(mediaType))])
  return array([
    option('name', string(name)),
    option('contents', contents),
    filename && option('filename', php.text(filename)),
    type && option('headers', type),
  ])
}

/** It guesses a media type for every file name, and drops the folders from one. */
export const fitsMultipart = ({ parts }: MultipartBody): boolean =>
  parts.length > 0 &&
  parts.every(
    ({ filename, mediaType }) => !filename || (mediaType && !outline(filename).includes('/')),
  )

export function bodyOption(request: Plan, php: PhpWriter): Maybe<Doc> {
  const { body, contentType } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return option('json', php.json(body.json, true))
    case 'form':
      return option('form_params', pairs(body.fields, php))
    case 'multipart': {
      const parts = body.parts.map((it) => part(it, php))
      return option('multipart', array(parts, true))
    }
    case 'raw': {
      // It would guess a missing type from the name of an open file.
      const path = contentType && bodyFile(request)
      return option('body', path ? open(path, php) : php.content(body.content, 'body'))
    }
  }
}
