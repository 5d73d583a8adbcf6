import { soleExpansion } from '../request/value.js'
import type { Word } from '../shell/bash/word.js'
import { insert, type Rule } from './rule.js'
import { safeIf } from './support/rewrite.js'

/** A placeholder such as `<credentials>` or `USER_PASS` stands for both parts. */
const STANDS_FOR_BOTH = /cred|pass|pwd|\bauth\b|_auth\b|basic|^\.\.\.$|^\$/i

/** A key has no password. Beside a user's name, one is missing that only the author knows. */
const KEY = /key|token|^[sr]k_/i

function lacksPassword(typed: Word): boolean {
  const { text, isLiteral, value } = typed.withConstants()
  if (text === '' || /[:;]/.test(text)) return false
  if (isLiteral) return !STANDS_FOR_BOTH.test(text)
  const expansion = soleExpansion(value)
  return expansion?.kind === 'variable' && /USER_?NAME$|EMAIL$|^USER$/i.test(expansion.name)
}

export const missingPassword: Rule = {
  id: 'missing-password',
  severity: 'warning',
  fixable: true,
  triggers: ['user', 'proxy-user'],
  *checkRequest({ args }) {
    for (const name of ['user', 'proxy-user']) {
      const argument = args.last(name)
      if (!argument || argument.expands || args.isOn('oauth2-bearer')) continue
      if (!lacksPassword(argument.value)) continue
      const { text, pieces } = argument.value
      const end = KEY.test(text) ? pieces.at(-1)?.end : undefined
      yield {
        span: argument.value,
        message:
          'Without a colon, curl stops to ask for a password. Write `user:password`, or end a key with `:`.',
        fix: end ? [insert(end, ':')] : undefined,
        // Other APIs take their key as the password, or want a secret beside it.
        fixKind: safeIf(/^[sr]k_/.test(text)),
      }
    }
  },
}
