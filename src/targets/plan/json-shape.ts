// Tests for the `json` ability of a language whose literals cannot hold every document.
import type { Json } from '../../request/model.js'

export const childrenOf = (json: Json): readonly Json[] =>
  json.type === 'object'
    ? json.members.map(({ value }) => value)
    : json.type === 'array'
      ? json.items
      : []

export const isContainer = ({ type }: Json): boolean => type === 'object' || type === 'array'

export const everyNode = (json: Json, passes: (node: Json) => boolean): boolean =>
  passes(json) && childrenOf(json).every((child) => everyNode(child, passes))

export const everyNumber = (json: Json, passes: (text: string) => boolean): boolean =>
  everyNode(json, (node) => node.type !== 'number' || passes(node.text))

/** Levels of nesting. */
export const depthOf = (json: Json): number =>
  childrenOf(json).reduce(
    (most, child) => Math.max(most, 1 + depthOf(child)),
    Number(isContainer(json)),
  )

/** Whether the number has no exponent, and survives being printed with 15 digits. */
export const isShortNumber = (text: string): boolean =>
  /^(?!-0(?:\.0+)?$)-?[\d.]+$/.test(text) && text.replace(/\D/g, '').length <= 15

/** axios drops these keys when it copies an object. */
export const isPrototypeKey = (key: string): boolean =>
  ['__proto__', 'constructor', 'prototype'].includes(key)

export const hasPrototypeKey = (json: Json): boolean =>
  !everyNode(
    json,
    (it) => it.type !== 'object' || !it.members.some(({ key }) => isPrototypeKey(key)),
  )

const isInteger = (text: string): boolean => /^-?\d+$/.test(text)

/** Whether a signed integer of this many bits holds the number. Other numbers always pass. */
export const fitsBits = (text: string, bits: bigint): boolean =>
  !isInteger(text) || BigInt(text.replace('-', '')) < 2n ** (bits - 1n)

/** For a language whose integers have 64 bits. */
export const fitsIntegers = (json: Json): boolean =>
  everyNumber(json, (text) => fitsBits(text, 64n))
