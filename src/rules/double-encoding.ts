import type { Word } from '../shell/bash/word.js'
import type { Rule } from './rule.js'
import { rewriteAll } from './support/rewrite.js'

/** The escapes that an encoder writes: punctuation, line breaks and UTF-8. */
const ESCAPE = /%(?:0[9ad]|2[\da-cf]|3[a-f]|40|5[b-e]|60|7[b-e]|[c-f][\da-f]%[89ab][\da-f])/i
/** Text that no encoder has been over, such as `LIKE '%20%'`, and URLs, which keep their escapes. */
const PLAIN_TEXT = /[\s"{]|%(?![\da-f]{2})|:\/\/|^\//i

function findEncoded(value: Word): Word | undefined {
  const equals = value.text.indexOf('=')
  if (!value.text.includes('%') || (equals < 0 && value.text.includes('@'))) return undefined
  const content = value.slice(equals + 1)
  const offset = PLAIN_TEXT.test(content.text) ? -1 : content.text.search(ESCAPE)
  return offset < 0 ? undefined : content.slice(offset, offset + 3)
}

export const doubleEncoding: Rule = {
  id: 'double-encoding',
  severity: 'warning',
  fixable: true,
  triggers: ['data-urlencode', 'url-query', /&amp;/],
  *checkRequest({ args, url }, { quote }) {
    const entity = url.text.search(/&amp;[\w.[\]-]{1,80}=/)
    if (entity >= 0) {
      yield {
        span: url.slice(entity, entity + '&amp;'.length),
        message:
          'This is how HTML writes `&`, and the server reads `amp;` as part of the name. Write `&`.',
        fix: rewriteAll(url, /(?<=&)amp;/g, ''),
      }
    }
    for (const { name, value } of args.all('data-urlencode', 'url-query')) {
      const isSentAsTyped = name === 'url-query' && value.text.startsWith('+')
      const encoded = isSentAsTyped ? undefined : findEncoded(value)
      if (!encoded) continue
      yield {
        span: encoded,
        message: `\`--${name}\` encodes ${quote(encoded)} a second time. Write the plain text here.`,
      }
    }
  },
}
