import type { Reading } from '../curl/request.js'
import { FORM_TYPE, findHeader, isJsonType, mediaTypeOf } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import type { RuleContext } from '../rules/rule.js'
import { isJsonSentAsForm } from '../rules/support/json-body.js'
import type { Span } from '../text/diagnostic.js'
import type { Segment } from './address.js'
import { compare } from './compare.js'
import { pathSpan, pathValues } from './endpoint.js'
import { type ApiFinding, code, series } from './finding.js'
import type { Inputs, Operation } from './operation.js'
import { dataPairs, multipartPairs, type Pair, queryPairs, toObject } from './pairs.js'
import { readJson, type Sample } from './sample.js'
import { isStandIn } from './scalar.js'
import type { Spec } from './spec.js'

function readPairs(pairs: readonly Pair[], span: Span, schema: unknown, spec: Spec): Sample {
  const declared = new Set(spec.shapes.of(schema).flatMap(({ fields }) => [...fields.keys()]))
  return toObject(pairs, span, declared)
}

/** The listed media type that covers the one that is sent. */
function findMediaType(sent: string, { bodies }: Inputs): string | undefined {
  const sameSyntax = isJsonType(sent) ? [...bodies.keys()].filter(isJsonType) : []
  return [sent, ...sameSyntax, sent.replace(/\/.*/s, '/*'), '*/*'].find((type) => bodies.has(type))
}

function sentMediaType(reading: Reading, inputs: Inputs, { source }: RuleContext): string {
  const { body, headers } = reading.request
  if (body?.kind === 'multipart') return FORM_DATA
  const stated = mediaTypeOf(headers)
  // The missing header is another rule's finding, and many servers do without it.
  const isJson =
    isJsonSentAsForm(reading, source) ||
    (stated === FORM_TYPE && body?.kind === 'raw' && findMediaType('application/json', inputs))
  return isJson ? 'application/json' : stated
}

function checkBody(
  reading: Reading,
  inputs: Inputs,
  spec: Spec,
  context: RuleContext,
): readonly ApiFinding[] {
  const { request, data } = reading
  if (!request.body || inputs.bodies.size === 0) return []
  const span = request.spans.body
  const sent = sentMediaType(reading, inputs, context)
  if (sent === '' || isStandIn(sent)) return []
  const listed = findMediaType(sent, inputs)
  if (!listed) {
    const types = series([...inputs.bodies.keys()].map(code), 'or')
    const message = `The spec does not list ${code(sent)} for this operation. Send ${types}.`
    const header = findHeader(request.headers, 'Content-Type')
    return [{ rule: 'schema-mismatch', severity: 'info', span: header?.span ?? span, message }]
  }
  const schema = inputs.bodies.get(listed)
  const check = (sample: Sample): readonly ApiFinding[] =>
    compare(sample, schema, 'unknown-field', spec, context)
  if (isJsonType(sent)) return data ? check(readJson(data.withDefinitions())) : []
  // A schema for any media type describes JSON or bytes, not a form.
  if (listed !== sent) return []
  if (sent === FORM_TYPE) return check(readPairs(dataPairs(reading), span, schema, spec))
  if (request.body.kind !== 'multipart') return []
  return check(readPairs(multipartPairs(reading), span, schema, spec))
}

function findMissing({ request, args }: Reading, inputs: Inputs): string[] {
  // Headers may come from a file, and anything from a config file.
  if (args.all('config').length > 0 || request.obstacles.length > 0) return []
  const headers = inputs.requiredHeaders.filter((name) => !findHeader(request.headers, name))
  return [
    ...headers.map((name) => `the header ${code(name)}`),
    ...(inputs.needsBody && !request.body ? ['a body'] : []),
  ]
}

/** Compares all but the method and the path's literal segments with what the operation takes. */
export function checkOperation(
  operation: Operation,
  segments: readonly Segment[],
  reading: Reading,
  spec: Spec,
  context: RuleContext,
): ApiFinding[] {
  const inputs = spec.inputsOf(operation)
  const span = pathSpan(segments, reading)
  const query = readPairs(queryPairs(reading), span, inputs.query, spec)
  const findings = [
    ...pathValues(operation, segments, spec).flatMap(({ segment: { word, text }, schema }) =>
      compare({ type: 'text', span: word, text }, schema, 'unknown-parameter', spec, context),
    ),
    ...compare(query, inputs.query, 'unknown-parameter', spec, context),
    ...checkBody(reading, inputs, spec, context),
  ]
  if (operation.node.deprecated === true) {
    const message = `The spec marks ${code(`${operation.method} ${operation.path}`)} as deprecated. Show what replaces it.`
    findings.push({ rule: 'deprecated-api', severity: 'info', span, message })
  }
  const missing = findMissing(reading, inputs)
  if (missing.length > 0) {
    const message = `The spec requires ${series(missing, 'and')} here. Add what is missing.`
    findings.push({ rule: 'missing-required', severity: 'info', span: reading.call.name, message })
  }
  return findings
}
