// `--get` beside a JSON body. Whether curl then rejects the URL depends only on the body's spaces.
import type { Arguments } from '../../curl/arguments.js'
import type { Call } from '../../shell/bash/script.js'
import type { Finding } from '../rule.js'
import { removeFlag, safeIf } from './rewrite.js'

const STARTS_JSON = /^\s*(?:\{\s*["}]|\[\s*[{"])|^@.*\.json$/
const MAY_BE_JSON = /^\s*[{[]|^@/

export function findJsonInQuery(args: Arguments, call: Call, source: string): Finding | undefined {
  const get = args.flag('get')
  if (!get) return undefined
  const isDeclared = args
    .all('header')
    .some(({ value }) => /^content-type:.*json/i.test(value.text))
  const writes = /^(?:POST|PUT|PATCH)$/.test(args.last('request')?.value.text ?? '')
  // Encoded JSON is a query that a few APIs ask for.
  const encoded = isDeclared && writes ? ['data-urlencode'] : []
  const hasJson = args
    .all('data', 'data-ascii', 'data-binary', 'data-raw', 'json', ...encoded)
    .some(({ value }) => (isDeclared ? MAY_BE_JSON : STARTS_JSON).test(value.withConstants().text))
  if (!hasJson) return undefined
  return {
    span: get.word,
    message: '`--get` (`-G`) moves the JSON into the URL, and no body is sent. Remove it.',
    fix: removeFlag(get, call, source),
    // Without it, the method becomes POST.
    fixKind: safeIf(writes),
  }
}
