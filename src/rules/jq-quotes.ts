import { type Finding, insert, type Rule, type RuleContext } from './rule.js'
import { isCredentialPlace } from './support/credentials.js'
import { endsInJsonString } from './support/json-body.js'
import { findSubstitutions, type Substitution } from './support/substitutions.js'

/** jq as the last command, with a filter that ends in a member, and no option that prints it raw. */
const LAST_JQ =
  /(?<=(?:^|\|)[\s\\]{0,40})jq(?: +-[cCeMS]+)* +(?:'[^']*[.["](\w+)["\]]*(?: \/\/ empty)?'|"[^"]*\.(\w+)"|\.(?:[\w.[\]]*\.)?(\w+))(?: +(?:<+ *)?[^\s|-][^\s|]*)?\s*$/
const HOLDS_TEXT = /(?:token|jwt|secret|password|key|ur[li]|href|name|slug|uuid|email|arn)$/i

function check(substitution: Substitution, { quote }: RuleContext): Finding | undefined {
  const { piece, option, before, code, locate } = substitution
  const found = LAST_JQ.exec(code)
  if (!found) return undefined
  const isJson = /^\s*[{[]/.test(before)
  // JSON wants the quotes outside a string, and so does an ETag.
  const wantsQuotes = isJson
    ? !endsInJsonString(before)
    : /^if-|[{[] ?"|^$/i.test(before) && !/^(?:url|user|oauth2-bearer)$/.test(option)
  if (wantsQuotes) return undefined
  const member = found[1] ?? found[2] ?? found[3] ?? ''
  // A number has no quotes, so an id may be fine.
  const isText = HOLDS_TEXT.test(member) || isCredentialPlace(option, before)
  const jq = locate(found.index, 'jq'.length)
  if (!jq && !isText) return undefined
  return {
    span: jq ?? piece,
    message: `${jq ? 'jq prints' : `${quote(piece)} is set by jq, which prints`} a string with its quotes, and they are sent along. Write \`jq -r\`.`,
    fix: jq && [insert(jq.end, ' -r')],
    ...(!isText && { severity: 'info' }),
  }
}

export const jqQuotes: Rule = {
  id: 'jq-quotes',
  severity: 'warning',
  fixable: true,
  triggers: [/\$\S|`/],
  *checkRequest(reading, context) {
    for (const substitution of findSubstitutions(reading, context)) {
      const finding = substitution.code.includes('jq') && check(substitution, context)
      if (finding) yield finding
    }
  },
}
