import type { Reading } from '../pipeline/readings.js'
import { invalidResponse, responseMismatch } from '../rules/response-rules.js'
import type { Finding, Rule } from '../rules/rule.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { MOST_FINDINGS } from '../text/limits.js'
import { contentOf } from './check.js'
import { readExampleOptions } from './example-options.js'
import { languageOf, sourceOf } from './fence.js'
import { readFenceOptions } from './fence-options.js'
import { type FenceFinding, findingsIn } from './finding.js'
import { metaOf } from './meta.js'
import type { Block, Page } from './model.js'
import { requestsIn } from './requests.js'
import type { PageSettings } from './settings.js'
import { findShownResponses, type ShownResponse } from './shown-response.js'

/** Commands that only lay the JSON out. */
const REFORMATS = /^(?:jq(?: -\w+)*(?: \.)?|json_pp|python3? -m ?json\.tool)$/

function report(rule: Rule, findings: readonly Finding[], { rules }: PageSettings): Diagnostic[] {
  return findings.slice(0, MOST_FINDINGS).flatMap(({ span, message, severity: own }) => {
    const severity = rules[rule.id] ?? own ?? rule.severity
    return severity === 'off'
      ? []
      : { rule: rule.id, severity, message, start: span.start, end: span.end }
  })
}

function findInvalid({ json, evidence, block }: ShownResponse): Finding[] {
  if (!json?.mistake || /^(?:json5|js|javascript)$/.test(languageOf(block))) return []
  // A terminal shows more than the body, such as what `-v` and `-w` print.
  const isAfterBody = json.mistake.start >= (json.values.at(-1)?.end ?? Infinity)
  if (isAfterBody && evidence !== 'option') return []
  const message = `This response is not valid JSON. ${json.mistake.message}`
  return [{ span: json.mistake, message, severity: evidence === 'option' ? 'warning' : 'info' }]
}

/** The request that a response answers, unless something comes between the two. */
function requestOf(
  response: ShownResponse,
  block: Block,
  settings: PageSettings,
): Reading | undefined {
  const isPasted = response.evidence === 'pasted'
  const value = isPasted ? sourceOf(block).slice(0, response.start) : block.value
  const readings = requestsIn({ ...block, value }, settings)
  const reading = readings.at(-1)
  // Below a script or several requests, the output may be that of any command.
  const isClear =
    response.evidence === 'option' ||
    (contentOf({ ...block, value }, settings) === 'requests' && (isPasted || readings.length === 1))
  const isFiltered = reading?.call.filters.some(({ words }) => !REFORMATS.test(words.join(' ')))
  return isClear && !isFiltered ? reading : undefined
}

function findMismatches(
  response: ShownResponse,
  request: Block,
  settings: PageSettings,
): readonly Finding[] {
  const reading = settings.apis.length > 0 && requestOf(response, request, settings)
  if (!reading) return []
  const { start, end, block, json, evidence } = response
  const status = response.status ?? readExampleOptions(request).status
  const shown = {
    source: sourceOf(block),
    span: { start, end },
    status,
    isError: status === undefined ? response.isError : status >= 400,
    isDeclared: evidence === 'option',
    values: json?.values ?? [],
  }
  return (
    settings.apis
      .map((api) => api.checkResponse?.(reading, shown, settings.baseUrls))
      .find(Boolean) ?? []
  )
}

/** What is wrong with the responses that a page shows for the blocks that are checked. */
export function checkResponses(page: Page, pageSettings: PageSettings): FenceFinding[] {
  return [...findShownResponses(page)].flatMap(([request, responses]) => {
    if (responses.length === 0 || !contentOf(request, pageSettings)) return []
    const options = readFenceOptions(metaOf(request), pageSettings)
    if (options.noCheck) return []
    return responses.flatMap((response) => {
      // `ignore=` counts on either fence.
      const { settings } = readFenceOptions(metaOf(response.block), options.settings)
      return findingsIn(response.block, 'source', [
        ...report(invalidResponse, findInvalid(response), settings),
        ...report(responseMismatch, findMismatches(response, request, settings), settings),
      ])
    })
  })
}
