import type { TypedOption } from '../command.js'
import type { Body, Form, Option } from '../form.js'
import { writeBody } from './body.js'
import { named, type Reading } from './section.js'

/** The method that curl chooses for this kind of body. */
export function usualMethod({ kind, flag }: Body): string {
  if (kind === 'none' || flag === 'get') return 'GET'
  return kind === 'upload' || flag === 'upload-file' ? 'PUT' : 'POST'
}

export function readMethod(
  options: readonly TypedOption[],
  body: Body,
): Reading<'method' | 'isMethodChosen'> {
  const requests = named(options, 'request')
  const heads = named(options, 'head')
  const method = requests.at(-1)?.text ?? (heads.length > 0 ? 'HEAD' : usualMethod(body))
  const typed = [...requests, ...heads]
  return { fields: { method, isMethodChosen: typed.length > 0 }, typed }
}

export function writeMethod(form: Form, typed: readonly Option[]): Option[] {
  const { method, body } = form
  const request = { name: 'request', text: method }
  if (typed.some(({ text }) => text === method)) return [request]
  const hasBody = body.kind === 'other' || writeBody(form).length > 0
  if (method === (hasBody ? usualMethod(body) : 'GET')) return []
  return [method === 'HEAD' && !hasBody ? { name: 'head' } : request]
}
