import type { Json } from '../../request/model.js'

export const isInteger = (text: string): boolean => /^-?\d+$/.test(text)

/** Whether a signed integer of this many bits holds the number. Other numbers always pass. */
export const fitsBits = (text: string, bits: bigint): boolean =>
  !isInteger(text) || BigInt(text.replace('-', '')) < 2n ** (bits - 1n)

/** For a language whose integers have 64 bits. */
export function fitsIntegers(json: Json): boolean {
  if (json.type === 'object') return json.members.every(({ value }) => fitsIntegers(value))
  if (json.type === 'array') return json.items.every(fitsIntegers)
  return json.type !== 'number' || fitsBits(json.text, 64n)
}
