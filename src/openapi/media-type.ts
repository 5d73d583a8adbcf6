import { isJsonType } from '../request/headers.js'
import type { Document } from './document.js'
import { isStandIn } from './scalar.js'

export interface MediaType {
  /** In lower case and without parameters. */
  readonly type: string
  /** As `name=value`, without those that say nothing about the schema. */
  readonly parameters: readonly string[]
}

/** One entry of a `content` map. */
export interface Content extends MediaType {
  readonly schema: unknown
}

export function readMediaType(text: string): MediaType {
  const [type = '', ...parameters] = text.split(';').map((part) => part.trim().toLowerCase())
  return {
    type,
    parameters: parameters
      .map((parameter) => parameter.replace(/\s*=\s*/, '=').replaceAll('"', ''))
      .filter((parameter) => !/^(?:charset=|boundary=|$)/.test(parameter)),
  }
}

export function readContent(content: unknown, document: Document): Content[] {
  return Object.entries(document.resolve(content) ?? {}).map(([type, media]) => {
    const { schema, itemSchema } = document.resolve(media) ?? {}
    return { ...readMediaType(type), schema: schema ?? itemSchema }
  })
}

/** The entries that cover a media type: the most specific one, or all that it may stand for. */
export function findContent(sent: MediaType, listed: readonly Content[]): Content[] {
  const tests = [
    (type: string): boolean => type === sent.type,
    (type: string): boolean => isJsonType(sent.type) && isJsonType(type),
    (type: string): boolean => type === sent.type.replace(/\/.*/s, '/*'),
    (type: string): boolean => type === '*/*',
  ]
  const covering =
    tests.map((test) => listed.filter(({ type }) => test(type))).find(({ length }) => length > 0) ??
    []
  const fitting = covering.filter(({ parameters }) =>
    parameters.every((parameter) => sent.parameters.includes(parameter)),
  )
  if (fitting.length === 0 || sent.parameters.some(isStandIn)) return covering
  const most = Math.max(...fitting.map(({ parameters }) => parameters.length))
  return fitting.filter(({ parameters }) => parameters.length === most)
}

/** One schema that takes what any of the entries takes. */
export function schemaFor(contents: readonly Content[]): unknown {
  const schemas = [...new Set(contents.map(({ schema }) => schema))]
  return schemas.length > 1 ? { anyOf: schemas } : schemas[0]
}
