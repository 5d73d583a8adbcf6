// A path that lacks the `/v1` or `/api` that its server or the spec's paths start with.
import type { Reading } from '../curl/request.js'
import { outline } from '../request/value.js'
import { allOrNone, rewrite } from '../rules/support/rewrite.js'
import { Word } from '../shell/bash/word.js'
import type { Address, Segment } from './address.js'
import { type Endpoint, pathSpan } from './endpoint.js'
import { code } from './finding.js'
import { RANK, segmentsOf } from './routes.js'
import type { Mount } from './servers.js'
import type { Spec } from './spec.js'

/** Servers answer these outside their API's prefix too. */
const UNVERSIONED =
  /^_?(?:health\w*|ready\w*|live\w*|metrics|ping|status|version|docs|\.well-known)$/

interface Prefix {
  /** Where it belongs among the URL's segments. */
  readonly offset: number
  readonly ofServer: readonly string[]
  readonly ofPaths: readonly string[]
}

/** How many of the first segments are a part of the prefix. */
function countKept(segments: readonly Segment[], prefix: readonly string[]): number {
  let kept = 0
  for (const name of prefix) if (segments[kept]?.text === name) kept++
  return kept
}

function tryPrefix(
  { offset, ofServer, ofPaths }: Prefix,
  address: Address,
  reading: Reading,
  spec: Spec,
): Endpoint | undefined {
  const prefix = [...ofServer, ...ofPaths]
  const typed = address.segments.slice(offset)
  const kept = countKept(typed, prefix)
  const [first, ...rest] = typed.slice(kept)
  if (!first || kept === prefix.length) return undefined
  const added = ofPaths.map((text) => ({ text, word: Word.of([text], first.word) }))
  const segments = [...added, first, ...rest]
  const [match] = spec.routes.match(segments)
  const method = outline(reading.request.method).toUpperCase()
  const operation = match?.operations.find((it) => it.method === method)
  if (!operation || match?.rank[added.length] !== RANK.literal) return undefined
  if (match.rank.includes(RANK.guess) || match.rank.includes(RANK.rest)) return undefined
  // Where some paths do without the prefix, the server may well take both.
  const isSure =
    !UNVERSIONED.test(first.text) &&
    spec.operations.every(({ path }) => {
      const [start = ''] = segmentsOf(path)
      return ofPaths.length === 0 || start === ofPaths[0] || UNVERSIONED.test(start)
    })
  const completed = [...prefix, first.word.text].join('/')
  const finding = {
    rule: 'unknown-endpoint',
    severity: isSure ? 'warning' : 'info',
    span: pathSpan(typed, reading),
    message: `The spec has this path only under ${code(`/${prefix.join('/')}`)}. Did you mean ${code(['', ...ofServer].join('/') + operation.path)}?`,
    // The prefix may belong in the base URL instead.
    fix: kept === 0 ? allOrNone([rewrite(first.word, completed)]) : undefined,
    fixKind: 'suggestion',
  } as const
  return { segments, operations: [], finding }
}

/** The endpoint that the request would reach with a prefix. `mounts` are those that it has now. */
export function findLostPrefix(
  address: Address,
  mounts: readonly Mount[],
  reading: Reading,
  spec: Spec,
): Endpoint | undefined {
  const starts = [
    ...mounts.map(({ offset }) => ({ offset, ofServer: [] })),
    ...spec.servers.pathsOn(address).map((ofServer) => ({ offset: 0, ofServer })),
  ]
  for (const start of starts) {
    for (const ofPaths of [[], ...spec.routes.prefixes]) {
      const endpoint = tryPrefix({ ...start, ofPaths }, address, reading, spec)
      if (endpoint) return endpoint
    }
  }
  return undefined
}
