// Tests for the `json` ability of a language whose literals cannot hold every document.
import type { Json } from '../../request/model.js'

export function everyNode(json: Json, passes: (node: Json) => boolean): boolean {
  if (!passes(json)) return false
  if (json.type === 'array') return json.items.every((item) => everyNode(item, passes))
  return json.type !== 'object' || json.members.every(({ value }) => everyNode(value, passes))
}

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
