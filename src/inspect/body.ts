import type { Node } from 'jsonc-parser'
import { parseJson } from '../curl/json.js'
import type { Reading } from '../curl/request.js'
import { FORM_TYPE, isJsonType, mediaTypeOf } from '../request/headers.js'
import type { Part } from '../request/model.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { isBinary, mapText, type Value } from '../request/value.js'
import { HOLE, type Word } from '../shell/bash/word.js'
import { isSecretName } from '../text/secret-names.js'
import type { Display } from './display.js'
import { describeField, describePair, splitPairs, wordOf } from './pairs.js'
import type { InspectedBody, Parameter } from './result.js'
import { typeOfJsonString, typeOfText } from './types.js'

interface Described {
  readonly body: InspectedBody | null
  readonly parameters: Parameter[]
}

/** Names repeat their ancestors, so without a bound the table could outgrow the block. */
const LONGEST_NAME = 200

class JsonTable {
  readonly rows: Parameter[] = []

  constructor(
    private readonly data: Word,
    private readonly display: Display,
  ) {}

  add(node: Node, path: string, isSecret: boolean): void {
    const name = path.length > LONGEST_NAME ? `…${path.slice(-LONGEST_NAME)}` : path
    if (!node.children?.length) {
      if (name) this.rows.push({ in: 'body', name, ...this.describe(node, isSecret) })
      return
    }
    for (const [index, child] of node.children.entries()) {
      const [keyNode, value] = child.type === 'property' ? (child.children ?? []) : []
      if (keyNode && value) {
        const key = this.display.plain(this.stringAt(keyNode))
        this.add(value, name ? `${name}.${key}` : key, isSecret || isSecretName(key, 'body'))
      } else this.add(child, `${name}[${index}]`, isSecret)
    }
  }

  private describe(node: Node, isSecret: boolean): Pick<Parameter, 'type' | 'value'> {
    if (node.type === 'object') return { type: 'object', value: '{}' }
    if (node.type === 'array') return { type: 'array', value: '[]' }
    const isString = node.type === 'string'
    const value = isString
      ? this.stringAt(node)
      : this.data.slice(node.offset, node.offset + node.length).value
    const isHidden = isSecret && (isString || node.type === 'number')
    return {
      type: isString ? typeOfJsonString(value) : typeOfText(value),
      value: isHidden ? this.display.secret(value) : this.display.plain(value),
    }
  }

  private stringAt({ offset, length }: Node): Value {
    const { value } = this.data.slice(offset + 1, offset + length - 1)
    return mapText(value, (text) =>
      text.replace(/\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g, (sequence) => JSON.parse(`"${sequence}"`)),
    )
  }
}

/** Digits stand in for variables and placeholders, as they are valid both in and out of a string. */
function describeJson(data: Word, display: Display): Parameter[] | undefined {
  const tree = parseJson(wordOf([fillPlaceholders(data.text, '1').replaceAll(HOLE, '1')]))
  if (!tree?.children) return undefined
  const table = new JsonTable(data, display)
  table.add(tree, '', false)
  return table.rows
}

function describePart({ name, content, filename }: Part, display: Display): Parameter[] {
  if (filename) {
    const value = display.plain(isBinary(content) ? content : filename)
    return [{ in: 'body', name, type: 'file', value }]
  }
  const members = isSecretName(name, 'body') ? undefined : describeJson(wordOf(content), display)
  if (!members?.length) return [describeField('body', name, content, display)]
  return members.map((member) => ({ ...member, name: `${name}.${member.name}`.replace('.[', '[') }))
}

function kindOfRaw(data: Word, mediaType: string): InspectedBody['kind'] {
  if (data.text === HOLE && data.pieces[0]?.expansion?.kind !== 'variable') return 'file'
  if (isJsonType(mediaType)) return 'json'
  if (mediaType.endsWith('xml')) return 'xml'
  return mediaType === FORM_TYPE && /^[^=\s"'<{]+=/.test(data.text) ? 'form' : 'text'
}

export function describeBody({ request, data: typed }: Reading, display: Display): Described {
  const { body, headers } = request
  if (body?.kind === 'multipart') {
    return {
      body: { kind: 'multipart', mediaType: body.mediaType },
      parameters: body.parts.flatMap((part) => describePart(part, display)),
    }
  }
  if (!body || !typed) return { body: null, parameters: [] }
  const data = typed.text === HOLE ? typed.withConstants() : typed
  const mediaType = mediaTypeOf(headers)
  const members = describeJson(data, display)
  const kind = members ? 'json' : kindOfRaw(data, mediaType)
  const pairs = kind === 'form' ? splitPairs(data.value, '&') : []
  return {
    body: { kind, mediaType: mediaType === '' || mediaType.includes(HOLE) ? null : mediaType },
    parameters: members ?? pairs.map((pair) => describePair('body', pair, display)),
  }
}
