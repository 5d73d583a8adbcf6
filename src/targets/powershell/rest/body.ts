// A body as parameters of Invoke-RestMethod.
import { type Doc, hardline } from '../../../print/doc.js'
import type { Field, Json, JsonBody, MultipartBody, Part } from '../../../request/model.js'
import { OCTET_STREAM } from '../../../request/multipart.js'
import { hasUniqueNames } from '../../../request/pairs.js'
import {
  basename,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../../request/value.js'
import { mayNeedUtf8 } from '../../plan/dotnet.js'
import { depthOf, everyNode, fitsIntegers } from '../../plan/json-shape.js'
import type { Plan } from '../../plan/plan.js'
import { bodyFile } from '../../write/json-text.js'
import { braces } from '../../write/syntax.js'
import type { PowerShellWriter } from '../language.js'
import { type Entry, hashtable } from '../syntax.js'

/** The most that `ConvertTo-Json -Depth` takes. */
export const DEEPEST = 100

/** A hashtable ignores the case of its keys. */
export const fitsHashtable = (fields: readonly { readonly name: string }[]): boolean =>
  hasUniqueNames(fields.map(({ name }) => ({ name: name.toUpperCase() })))

export const fitsConvertToJson = ({ json }: JsonBody): boolean =>
  fitsIntegers(json) &&
  depthOf(json) <= DEEPEST &&
  everyNode(
    json,
    (it) => it.type !== 'object' || fitsHashtable(it.members.map(({ key }) => ({ name: key }))),
  )

function jsonText(json: Json, ps: PowerShellWriter): string {
  const depth = depthOf(json)
  // Without the option it silently cuts off what is deeper, so there is room for a reader's edits.
  const option = depth > 1 ? ` -Depth ${Math.max(depth, 10)}` : ''
  const value = ps.json(json, true)
  // A pipeline would take an array apart.
  const converted =
    json.type === 'array'
      ? ['ConvertTo-Json ', value, option]
      : [value, ' | ConvertTo-Json', option]
  return ps.variable('body', converted)
}

export function pairs(fields: readonly Field[], wanted: string, ps: PowerShellWriter): string {
  const entries = fields.map(({ name, value }): Entry => [name, ps.content(value, name)])
  return ps.variable(wanted, [entries.length > 1 ? '[ordered]' : '', hashtable(entries)])
}

const newPart = (recodes: boolean): Doc => [
  '# -Form would send every field as text/plain and every file as application/octet-stream.',
  hardline,
  braces('function New-Part($Name, $Content, $FileName, $Type)', [
    'if ($Content -is [string]) { $Content = [Text.Encoding]::UTF8.GetBytes($Content) }',
    '$header = "form-data; name=`"$Name`"" + ($FileName ? "; filename=`"$FileName`"" : \'\')',
    recodes &&
      '$header = [Text.Encoding]::Latin1.GetString([Text.Encoding]::UTF8.GetBytes($header))',
    '$part = [Net.Http.ByteArrayContent]::new([byte[]] $Content)',
    "$part.Headers.Add('Content-Disposition', $header)",
    "if ($Type) { $part.Headers.Add('Content-Type', $Type) }",
    '$part',
  ]),
]

function formData(body: MultipartBody, ps: PowerShellWriter): string {
  const recodes = mayNeedUtf8(body)
  if (recodes || !ps.scope.helpers.has('New-Part'))
    ps.scope.helpers.set('New-Part', newPart(recodes))
  const rows = body.parts.map(({ name, content, filename, mediaType }) => [
    ['New-Part -Name ', ps.string(name), ' -Content '],
    ps.grouped(isBinary(content) ? ps.bytes(content, name) : ps.content(content, name)),
    filename ? [' -FileName ', ps.argument(filename)] : '',
    mediaType ? [' -Type ', ps.argument(mediaType)] : '',
  ])
  const form = ps.variable('form', '[Net.Http.MultipartFormDataContent]::new()')
  for (const row of rows) ps.scope.add([`${form}.Add((`, row, '))'])
  return form
}

/** The path of a part that `-Form` sends as curl does. It gives text and files one media type each. */
function pathForForm({ name, content, filename = [], mediaType = [] }: Part): Value | undefined {
  const source = soleExpansion(content)
  const isUsual =
    /^\w[\w.-]*$/.test(literal(filename) ?? '') &&
    /^[\w.[\]-]+$/.test(name) &&
    literal(mediaType) === OCTET_STREAM
  return isUsual && source?.kind === 'file' && literal(basename(source.path)) === literal(filename)
    ? source.path
    : undefined
}

function multipartParameter(body: MultipartBody, ps: PowerShellWriter): Entry {
  const paths = body.parts.map(pathForForm)
  if (paths.includes(undefined) || !fitsHashtable(body.parts)) return ['Body', formData(body, ps)]
  const entries = body.parts.map(
    ({ name }, index): Entry => [name, ['Get-Item -LiteralPath ', ps.path(paths[index] ?? [])]],
  )
  return ['Form', ps.variable('form', [entries.length > 1 ? '[ordered]' : '', hashtable(entries)])]
}

export function bodyParameter(request: Plan, ps: PowerShellWriter): Entry | undefined {
  const { body, contentType = [] } = request
  if (!body) return undefined
  if (body.kind === 'multipart') return multipartParameter(body, ps)
  const file = bodyFile(request)
  // -InFile takes wildcards.
  if (file && !/[[\]*?`]/.test(outline(file))) return ['InFile', ps.path(file)]
  // It would encode text in that charset, and make a query of the fields of a GET.
  const isRecoded = /charset=(?!"?utf-8)/i.test(outline(contentType))
  if (isRecoded || isBinary(body.content))
    return ['Body', ps.grouped(ps.bytes(body.content, 'body'))]
  if (body.kind === 'json') return ['Body', jsonText(body.json, ps)]
  if (body.kind === 'form' && !/^GET$/i.test(literal(request.method) ?? 'GET')) {
    return ['Body', pairs(body.fields, 'body', ps)]
  }
  return ['Body', ps.grouped(ps.content(body.content, 'body'))]
}
