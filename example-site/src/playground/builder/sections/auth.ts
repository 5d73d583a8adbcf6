import type { TypedOption } from '../command.js'
import { cut } from '../field-text.js'
import type { Auth, Form, Option } from '../form.js'
import { headerFault, readHeader, writeHeader } from './headers.js'
import { named, type Reading } from './section.js'

const NONE: Auth = { kind: 'none', user: '', header: 'X-API-Key', secret: '' }

function readToken(option: TypedOption): Auth | undefined {
  if (option.name === 'oauth2-bearer' && option.fitsForm) {
    return { ...NONE, kind: 'bearer', secret: option.text ?? '' }
  }
  const { name = '', value = '' } = readHeader(option) ?? {}
  if (/^authorization$/i.test(name) && value.startsWith('Bearer ')) {
    return { ...NONE, kind: 'bearer', secret: value.slice('Bearer '.length) }
  }
  const isKey = /^(?:x-)?api-?key$/i.test(name)
  return isKey ? { ...NONE, kind: 'api-key', header: name, secret: value } : undefined
}

export function readAuth(options: readonly TypedOption[]): Reading<'auth'> {
  const login = named(options, 'user').at(-1)
  const [user, secret] = cut(login?.text ?? '', ':')
  if (login?.fitsForm && secret !== undefined) {
    const digest = named(options, 'digest')
    const kind = digest.length > 0 ? 'digest' : 'basic'
    return { fields: { auth: { ...NONE, kind, user, secret } }, typed: [login, ...digest] }
  }
  for (const option of options) {
    const auth = readToken(option)
    if (auth) return { fields: { auth }, typed: [option] }
  }
  return { fields: { auth: NONE }, typed: [] }
}

export function authFault({ kind, user, header, secret }: Auth): string | undefined {
  if (kind === 'api-key') return headerFault({ name: header, value: secret })
  if (kind !== 'basic' && kind !== 'digest') return undefined
  if (user + secret === '') return 'it has no user and no password'
  return cut(user, ':')[1] !== undefined ? 'a user name cannot hold `:`' : undefined
}

export function writeAuth({ auth }: Form): Option[] {
  if (authFault(auth)) return []
  const { kind, user, header, secret } = auth
  const login = { name: 'user', text: `${user}:${secret}` }
  switch (kind) {
    case 'none':
      return []
    case 'bearer':
      return [writeHeader({ name: 'Authorization', value: `Bearer ${secret}` })]
    case 'api-key':
      return [writeHeader({ name: header, value: secret })]
    case 'basic':
      return [login]
    case 'digest':
      return [login, { name: 'digest' }]
  }
}
