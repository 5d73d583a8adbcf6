import type { ValueArgument } from '../curl/arguments.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import type { Rule } from './rule.js'
import { allOrNone, removeArguments, rewrite } from './support/rewrite.js'

const BROWSER_HEADER = /^sec-(?:ch-ua[\w-]*|fetch-\w+):/i
/** An API might ask for one of these, so they count only beside the others. */
const COMPANION_HEADER =
  /^(?:(?:dnt|sec-gpc|upgrade-insecure-requests|authority):|priority: ?u=\d|te: ?trailers|user-agent: ?Mozilla\/5)/i
const ANALYTICS_COOKIE =
  /^\s*(?:_ga(?:_\w+)?|_gid|_gat\w*|_gcl_\w+|__utm[a-z]|_fb[pc]|_hj\w+|_cl[cs]k|_uet[sv]id|__hs\w+|hubspotutk|ajs_\w+_id|mp_\w+_mixpanel|amplitude_id\w*|_pk_(?:id|ses)[\w.]*|Optanon\w+)=/

interface Cookies {
  readonly argument: ValueArgument
  readonly list: Word
  /** The cookies that are not for analytics. */
  readonly kept: readonly string[]
}

function readAnalytics(argument: ValueArgument): Cookies[] {
  const { name, value } = argument
  const prefix = name === 'cookie' ? '' : /^cookie: */i.exec(value.text)?.[0]
  if (prefix === undefined) return []
  const list = value.slice(prefix.length)
  const cookies = list.text.split(';').filter((cookie) => cookie.trim())
  const kept = cookies.filter((cookie) => !ANALYTICS_COOKIE.test(cookie))
  return kept.length < cookies.length ? [{ argument, list, kept }] : []
}

function keepOthers({ list, kept }: Cookies): Edit | undefined {
  return rewrite(list, kept.join(';').trim())
}

export const browserNoise: Rule = {
  id: 'browser-noise',
  severity: 'warning',
  fixable: true,
  triggers: ['cookie', /sec-|cookie:/i],
  *checkRequest({ args, call }, { source }) {
    const candidates = args.all('header', 'cookie')
    const headers = candidates.filter(({ value }) => BROWSER_HEADER.test(value.text))
    const cookies = candidates.flatMap(readAnalytics)
    const first = headers[0] ?? cookies[0]?.argument
    if (!first) return
    const unwanted = [
      ...headers,
      ...candidates.filter(({ value }) => headers.length > 0 && COMPANION_HEADER.test(value.text)),
      ...cookies.filter(({ kept }) => kept.length === 0).map(({ argument }) => argument),
    ]
    const trimmed = cookies.filter(({ kept }) => kept.length > 0).map(keepOthers)
    yield {
      span: first,
      message:
        'This command holds headers or analytics cookies that only a browser sends. Remove them.',
      fix: allOrNone([...removeArguments(unwanted, call, source), ...trimmed]),
    }
  },
}
