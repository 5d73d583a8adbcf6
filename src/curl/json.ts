import { type Node, parseTree } from 'jsonc-parser'
import type { Json, JsonBody } from '../request/model.js'
import { type Expansion, literal, mapText, soleExpansion } from '../request/value.js'
import { HOLE, type Word } from '../shell/bash/word.js'
import { MAX_DEPTH } from '../text/limits.js'

/** Programs whose output needs no escape in a JSON string. */
const PRINTS_PLAIN_TEXT = new Set(['date', 'hostname', 'uname', 'uuidgen', 'whoami'])

const LONE_SURROGATE = /[\ud800-\udfff]/u

/** The offset of the bracket that nests too deep, if there is one. */
export function findExcessiveNesting(text: string): number | undefined {
  if (text.length <= MAX_DEPTH) return undefined
  let depth = 0
  let isInString = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '"') isInString = !isInString
    else if (isInString) index += character === '\\' ? 1 : 0
    else if (character === '}' || character === ']') depth = Math.max(depth - 1, 0)
    else if ((character === '{' || character === '[') && ++depth > MAX_DEPTH) return index
  }
  return undefined
}

const trees = new WeakMap<Word, Node | undefined>()

/** The syntax tree of strict JSON. An expansion is allowed inside a string. */
export function parseJson(word: Word): Node | undefined {
  if (trees.has(word)) return trees.get(word)
  // The native parser goes first: recovery in the other one can recurse without bound.
  const text = word.text.replaceAll(HOLE, '_')
  const isValid = findExcessiveNesting(text) === undefined && isJson(text)
  const tree = isValid ? parseTree(text) : undefined
  trees.set(word, tree)
  return tree
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Digits and exponent without any padding, so that equal numbers give equal text. */
function canonicalNumber(text: string): string {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? []
  const digits = (whole + fraction).replace(/^0+/, '')
  let length = digits.length
  while (digits[length - 1] === '0') length--
  const power = length === 0 ? 0 : Number(exponent) - fraction.length + digits.length - length
  return `${sign}${digits.slice(0, length)}e${power}`
}

const escapedFiles = new WeakSet<Expansion>()

/** The text of a file that `{{name:json}}` escapes, as a tab's JSON encoder then has to. */
export function escapedFile(content: Expansion): Expansion {
  const marked = { ...content }
  escapedFiles.add(marked)
  return marked
}

export const isEscapedFile = (part: string | Expansion): boolean =>
  typeof part === 'object' && escapedFiles.has(part)

/** Whether a JSON encoder would write the expansion's text unchanged, as the shell does. */
function isPlainText(expansion: Expansion): boolean {
  switch (expansion.kind) {
    case 'variable':
      return (expansion.fallback?.value ?? []).every(isPlainPart)
    case 'constant':
      if (expansion.known !== undefined) return isPlainPart(expansion.known)
      return expansion.value.every((part) => !isUnknownConstant(part) && isPlainPart(part))
    case 'trim': {
      const source = soleExpansion(expansion.of)
      return (
        source?.kind === 'command' && PRINTS_PLAIN_TEXT.has(literal(source.argv[0] ?? []) ?? '')
      )
    }
    default:
      return expansion.kind === 'base64'
  }
}

/** Not followed, because a chain of constants can be as long as the block. */
function isUnknownConstant(part: string | Expansion): boolean {
  return typeof part === 'object' && part.kind === 'constant' && part.known === undefined
}

function isPlainPart(part: string | Expansion): boolean {
  return typeof part === 'string' ? !/["\\\0-\x1f]/.test(part) : isPlainText(part)
}

class JsonReader {
  losesSomething = false
  hasBigIntegers = false

  constructor(private readonly word: Word) {}

  read(node: Node): Json {
    const children = node.children ?? []
    switch (node.type) {
      case 'object':
        return this.readObject(children)
      case 'array':
        return { type: 'array', items: children.map((child) => this.read(child)) }
      case 'string':
        return this.readString(node)
      case 'number':
        return this.readNumber(this.textOf(node))
      case 'boolean':
        return { type: 'boolean', value: node.value === true }
      default:
        return { type: 'null' }
    }
  }

  private textOf({ offset, length }: Node): string {
    return this.word.text.slice(offset, offset + length)
  }

  private readObject(properties: readonly Node[]): Json {
    const members = properties.flatMap(({ children: [key, value] = [] }) => {
      if (!key || !value) return []
      this.losesSomething ||= this.textOf(key).includes(HOLE) || LONE_SURROGATE.test(key.value)
      return { key: String(key.value), value: this.read(value) }
    })
    this.losesSomething ||= new Set(members.map(({ key }) => key)).size < members.length
    return { type: 'object', members }
  }

  private readString(node: Node): Json {
    const text = String(node.value)
    this.losesSomething ||= LONE_SURROGATE.test(text)
    if (!this.textOf(node).includes(HOLE)) return { type: 'string', value: text ? [text] : [] }
    const { value } = this.word.slice(node.offset + 1, node.offset + node.length - 1)
    this.losesSomething ||= value.some(
      (part) => typeof part === 'object' && !isPlainText(part) && !isEscapedFile(part),
    )
    return { type: 'string', value: mapText(value, (part) => JSON.parse(`"${part}"`)) }
  }

  private readNumber(text: string): Json {
    if (/^-?[1-9]\d{15,300}$/.test(text))
      this.hasBigIntegers ||= !Number.isSafeInteger(Number(text))
    else if (!/^\d{1,15}$/.test(text)) {
      this.losesSomething ||= canonicalNumber(text) !== canonicalNumber(String(Number(text)))
    }
    return { type: 'number', text }
  }
}

/** The body as a native value, unless that would lose something that its text holds. */
export function readJsonBody(word: Word): JsonBody | undefined {
  const tree = parseJson(word)
  if (tree?.type !== 'object' && tree?.type !== 'array') return undefined
  const reader = new JsonReader(word)
  const json = reader.read(tree)
  if (reader.losesSomething) return undefined
  return { kind: 'json', content: word.value, json, hasBigIntegers: reader.hasBigIntegers }
}
