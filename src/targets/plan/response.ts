// What the code does with a response, once its status has been checked.
import type { Output } from '../../request/model.js'

export type ResponseStep = 'status' | 'headers' | 'print' | 'stream' | 'save' | 'discard'

export type SavedFile = Exclude<Output['body'], string>

/** Where the body is thrown away, the status is shown, so that the program prints something. */
export function responseSteps({ body, headers, stream }: Output): ResponseStep[] {
  const last = stream ? 'stream' : typeof body === 'string' ? body : 'save'
  if (headers) return ['status', 'headers', last]
  return last === 'discard' ? ['status', last] : [last]
}
