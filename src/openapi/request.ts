import type { Reading } from '../curl/request.js'
import { FORM_TYPE, findHeader, isJsonType } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import { outline } from '../request/value.js'
import type { RuleContext } from '../rules/rule.js'
import { isJsonSentAsForm } from '../rules/support/json-body.js'
import type { Span } from '../text/diagnostic.js'
import type { Segment } from './address.js'
import { compare } from './compare.js'
import { pathSpan } from './endpoint.js'
import { type ApiFinding, code, codeSeries, series } from './finding.js'
import type { Inputs } from './inputs.js'
import { findContent, type MediaType, readMediaType, schemaFor } from './media-type.js'
import type { Operation } from './operation.js'
import { dataPairs, multipartPairs, type Pair, queryPairs, toObject } from './pairs.js'
import { pathValues } from './path-values.js'
import { readJson, type Sample } from './sample.js'
import { isStandIn } from './scalar.js'
import { fieldNames } from './shape.js'
import type { Spec } from './spec.js'

function readPairs(pairs: readonly Pair[], span: Span, schema: unknown, spec: Spec): Sample {
  return toObject(pairs, span, fieldNames(spec.shapes.of(schema)))
}

const JSON_TYPE = readMediaType('application/json')

function sentMediaType(reading: Reading, { bodies }: Inputs, { source }: RuleContext): MediaType {
  const { body, headers } = reading.request
  if (body?.kind === 'multipart') return readMediaType(body.mediaType)
  const stated = readMediaType(outline(findHeader(headers, 'Content-Type')?.value ?? []))
  // The missing header is another rule's finding, and many servers do without it.
  const isJson =
    isJsonSentAsForm(reading, source) ||
    (stated.type === FORM_TYPE && body?.kind === 'raw' && findContent(JSON_TYPE, bodies).length > 0)
  return isJson ? JSON_TYPE : stated
}

function checkBody(
  reading: Reading,
  inputs: Inputs,
  spec: Spec,
  context: RuleContext,
): readonly ApiFinding[] {
  const { request, data } = reading
  if (!request.body || inputs.bodies.length === 0) return []
  const span = request.spans.body
  const mediaType = sentMediaType(reading, inputs, context)
  const sent = mediaType.type
  if (sent === '' || isStandIn(sent)) return []
  const listed = findContent(mediaType, inputs.bodies)
  if (listed.length === 0) {
    const types = codeSeries([...new Set(inputs.bodies.map(({ type }) => type))], 'or')
    const message = `The spec does not list ${code(sent)} for this operation. Send ${types}.`
    const header = findHeader(request.headers, 'Content-Type')
    return [{ rule: 'schema-mismatch', severity: 'info', span: header?.span ?? span, message }]
  }
  const schema = schemaFor(listed)
  const check = (sample: Sample): readonly ApiFinding[] =>
    compare(sample, schema, 'body', spec, context.quote)
  if (isJsonType(sent)) return data ? check(readJson(data.withDefinitions())) : []
  // A schema for any media type describes JSON or bytes, not a form.
  if (listed[0]?.type !== sent) return []
  if (sent === FORM_TYPE) return check(readPairs(dataPairs(reading), span, schema, spec))
  if (request.body.kind !== 'multipart') return []
  const findings = check(readPairs(multipartPairs(reading), span, schema, spec))
  // Only the parts of a form are known by their names.
  return sent === FORM_DATA ? findings : findings.filter(({ isTypo }) => isTypo)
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
  const pairs = queryPairs(reading)
  const query = inputs.queryFor(pairs.flatMap((pair) => pair?.name ?? []))
  const findings = [
    ...pathValues(operation, segments, spec).flatMap(({ value, schema }) =>
      compare(value, schema, 'query', spec, context.quote),
    ),
    ...compare(readPairs(pairs, span, query, spec), query, 'query', spec, context.quote),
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
