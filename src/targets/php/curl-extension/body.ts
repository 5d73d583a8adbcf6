import type { Doc } from '../../../print/doc.js'
import type { Body, Field, MultipartBody, Part } from '../../../request/model.js'
import { hasUniqueNames, needsEncoding } from '../../../request/pairs.js'
import { literal, soleExpansion } from '../../../request/value.js'
import { splitPairs } from '../../write/lines.js'
import { call } from '../../write/syntax.js'
import type { PhpWriter } from '../language.js'
import { array, entry, hugging, string } from '../syntax.js'

/** An array holds each name once, and gives a media type to files, all of them and only them. */
export function fitsArray({ parts }: MultipartBody): boolean {
  return (
    parts.length > 0 &&
    hasUniqueNames(parts) &&
    parts.every(({ filename, mediaType }) => !filename === !mediaType)
  )
}

export function buildQuery(fields: readonly Field[], php: PhpWriter): Doc {
  const entries = fields.map(({ name, value }) => entry(string(name), php.content(value, name)))
  return hugging('http_build_query', [array(entries, entries.length > 1)])
}

function formValue({ name, content, filename, mediaType }: Part, php: PhpWriter): Doc {
  if (!filename || !mediaType) return php.content(content, name)
  const source = soleExpansion(content)
  if (source?.kind !== 'file') {
    const bytes = php.content(content, name)
    return call('new CURLStringFile', [bytes, php.text(filename), php.text(mediaType)])
  }
  const path = literal(source.path)
  const isNamedByPath = path !== undefined && path === literal(filename)
  return call('new CURLFile', [
    php.text(source.path),
    php.text(mediaType),
    !isNamedByPath && php.text(filename),
  ])
}

/** The value of `CURLOPT_POSTFIELDS`. */
export function postFields(body: Body, php: PhpWriter): Doc {
  if (body.kind === 'multipart') {
    const entries = body.parts.map((part) => entry(string(part.name), formValue(part, php)))
    return array(entries, true)
  }
  if (body.kind === 'json') {
    const flags = php.isProduction && 'JSON_THROW_ON_ERROR'
    return hugging('json_encode', [php.json(body.json, true), flags])
  }
  if (body.kind === 'form' && hasUniqueNames(body.fields)) return buildQuery(body.fields, php)
  if (body.kind === 'form' && needsEncoding(body.content)) {
    const pairs = splitPairs(body.content).map((pair) => php.text(pair))
    return hugging('implode', ["'&'", array(pairs, true)])
  }
  return php.content(body.content, 'body')
}
