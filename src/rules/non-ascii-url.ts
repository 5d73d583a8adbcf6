import { fillPlaceholders } from '../request/placeholder.js'
import type { Rule } from './rule.js'

/** An ellipsis marks something left out. */
const NON_ASCII = /[^\0-\x7f…]+/

export const nonAsciiUrl: Rule = {
  id: 'non-ascii-url',
  severity: 'info',
  fixable: false,
  triggers: [/[^\0-\x7f]|\$'/],
  *checkRequest({ url }) {
    const found = NON_ASCII.test(url.text) && NON_ASCII.exec(fillPlaceholders(url.text, 'x'))
    if (!found) return
    yield {
      span: url.slice(found.index, found.index + found[0].length),
      message: 'This text is not ASCII. Percent-encode it, or pass it with `--url-query`.',
    }
  },
}
