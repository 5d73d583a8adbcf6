import type { Doc } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Header, Request } from '../../../request/model.js'
import { isOrdinaryForm, withRawMultipart } from '../../../request/multipart.js'
import { soleExpansion, type Value } from '../../../request/value.js'
import { withoutImpliedType } from '../../plan/idioms.js'
import { bodyFile, jsonText } from '../../write/json-text.js'
import { hasCrlfLines } from '../../write/lines.js'
import { type BashWriter, comesFromOutside } from '../language.js'
import { formItems, type Item, jsonItems, partItems } from './items.js'

/** One of the ways to give HTTPie a body. */
export interface Payload {
  readonly headers: readonly Header[]
  /** Whether the JSON type that HTTPie assumes has to be taken away. */
  readonly isUntyped?: boolean
  readonly flag?: '--form' | '--multipart'
  readonly items?: readonly Item[]
  readonly raw?: Value
  /** A file for standard input, a command that is piped in, or the script's own input. */
  readonly input?: { readonly file: Value } | { readonly command: Doc } | 'inherited'
}

function asItems({ body, headers }: Request): Payload | undefined {
  if (body?.kind === 'multipart') {
    const items = isOrdinaryForm(body) && partItems(body.parts)
    return items ? { headers, flag: '--multipart', items } : undefined
  }
  if (body?.kind === 'form') {
    const items = formItems(body.fields)
    return items && { headers: withoutImpliedType(headers, 'form'), flag: '--form', items }
  }
  const items = body?.kind === 'json' && !comesFromOutside(body.content) && jsonItems(body.json)
  return items ? { headers: withoutImpliedType(headers, 'json'), items } : undefined
}

function asBytes(request: Request, bash: BashWriter): Payload {
  const { body, headers } = request
  if (!body || body.kind === 'multipart') return { headers }
  const typed = { headers, isUntyped: !findHeader(headers, 'Content-Type') }
  const file = bodyFile(request)
  if (file) return { ...typed, input: { file } }
  if (soleExpansion(body.content)?.kind === 'stdin') return { ...typed, input: 'inherited' }
  const isPiped = comesFromOutside(body.content) || hasCrlfLines(body.content)
  const layout = isPiped ? 'multi-line' : 'nested'
  const content = body.kind === 'json' ? jsonText(body.json, layout) : body.content
  return isPiped
    ? { ...typed, input: { command: bash.printer(content) } }
    : { ...typed, raw: content }
}

export function payload(request: Request, bash: BashWriter): Payload {
  return asItems(request) ?? asBytes(withRawMultipart(request), bash)
}
