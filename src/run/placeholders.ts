// What a reader is meant to replace. In a body, brackets and dots are more often plain content.
import { fillPlaceholders } from '../request/placeholder.js'

/** `name` is that of the header or the form field. */
export type Place =
  { readonly kind: 'path' | 'data' } | { readonly kind: 'header' | 'field'; readonly name: string }

const WORD =
  /\b(?:YOUR|MY|INSERT|REPLACE)[_-][A-Z\d_-]+\b|\byour[_-][\w-]*(?:key|token|secret|id|password)\b/g
const SEGMENT = /(?<=\/):[A-Za-z][\w-]*(?=\/|$)|(?<=\/)(?:[A-Z]+_)+[A-Z]+(?=\/|$)/g
/** Three dots alone, or after the start of a token. In a path they may be a real segment. */
const CUT_HEADER =
  /(?<=^|^[\w-]+ |=)(?:[\w.-]*\d[\w.-]*?|eyJ[\w.-]*?|[a-z]{2,4}[-_.])?(?:\.{3}|…)[\w-]*(?=$|;)/g
/** As in `Bearer MASTER_KEY` and `Bearer [yourKey]`. */
const NAMED_TOKEN =
  /(?<=^|^[\w-]+ )(?:(?:[A-Z]+_)*(?:KEY|TOKEN|SECRET|PASSWORD|ID)|\[[\w -]*(?:[Kk]ey|[Tt]oken)\])$/g
const CUT_STRING =
  /(?<=")(?:eyJ[\w.-]{0,400}?|[\w+/-]{0,200}\d[\w+/-]{0,200})?(?:\.{3}|…)[\w=]*(?=")|(?<==)\.{3}(?=&|$)/g
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g

function isWholeValue(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(start - 20, 0), start)
  return (
    /(?:^|["=]|[:[,]\s*)$/.test(before) && /^(?:$|["&]|\s*[,}\]])/.test(text.slice(end, end + 20))
  )
}

function findBracketed(text: string, { kind }: Place): string[] {
  return [...fillPlaceholders(text, '\0').matchAll(/\0+/g)].flatMap(({ index, 0: run }) => {
    const typed = text.slice(index, index + run.length)
    if (kind === 'path' || /^<(?:[A-Z][A-Z\d_ -]{2,}|your\b.*)>$/.test(typed)) return typed
    // A template for the server to fill, a tag of HTML or XML, or a GraphQL selection.
    const isContent =
      /^\{\{.*[.|]|^\{%|^\{[^{]*\s/.test(typed) || text.includes(`</${typed.slice(1)}`)
    const isToken =
      kind === 'header' && /^[\w-]+ $/.test(text.slice(0, index)) && !typed.includes('@')
    const isWhole = isToken || isWholeValue(text, index, index + run.length)
    return isWhole && !isContent && !(kind === 'data' && typed.startsWith('[')) ? typed : []
  })
}

/** Each as the key that `values` needs for it. */
export function findPlaceholders(text: string, place: Place): string[] {
  const bracketed = findBracketed(text, place)
  const rest = bracketed.length > 0 ? fillPlaceholders(text, '0') : text
  const found = [...bracketed, ...(rest.match(WORD) ?? [])]
  if (place.kind === 'path') return [...found, ...(rest.match(SEGMENT) ?? [])]
  if (place.kind !== 'header') return [...found, ...(rest.match(CUT_STRING) ?? [])]
  const cut = rest.length < 1000 ? (rest.match(CUT_HEADER) ?? []) : []
  return [
    ...found,
    ...(rest.slice(0, 200).match(NAMED_TOKEN) ?? []),
    ...cut.map((sample) => `${place.name}: ${sample}`),
  ]
}

/** Whether `...` stands for a part of a JSON body. */
export const isAbridgedJson = (text: string): boolean =>
  /^\s*[{[]/.test(text) && /\.{3}|…/.test(text.replace(JSON_STRING, ''))
