// The call, and what becomes of its response.
import { type Doc, hardline, type Maybe, type Paragraph } from '../../../print/doc.js'
import { outline } from '../../../request/value.js'
import { declines, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { holdsString, type SavedFile } from '../../plan/response.js'
import { braces } from '../../write/syntax.js'
import type { PowerShellWriter } from '../language.js'
import { assign, type Entry } from '../syntax.js'
import { DEEPEST } from './body.js'

/** The variables that every request sets. */
export const RESPONSE_NAMES: readonly string[] = ['response', 'status', 'responseHeaders', 'job']

/** Invoke-RestMethod takes a redirect that it does not follow for an error. */
const checksByHand = ({ redirects, statusCheck }: Plan): boolean =>
  redirects === 'stay' && statusCheck !== undefined

/** Invoke-RestMethod gives only what it has parsed, in which text that looks like a date is one. */
export function cmdlet({ selection }: Plan): string {
  const needsText = selection?.path ? !holdsString(selection.path) : selection?.constant
  return needsText ? 'Invoke-WebRequest' : 'Invoke-RestMethod'
}

const isParsed = (request: Plan): boolean => cmdlet(request) === 'Invoke-RestMethod'

/** `Content` is a string or bytes, depending on the media type. */
const BODY_TEXT = '[Text.Encoding]::UTF8.GetString($response.RawContentStream.ToArray())'

export const RESPONSE_LIMITS: readonly Limit<Plan>[] = [
  declines(
    'command',
    "it cannot read a response's status under --max-time",
    (it) => it.transfer.maxTime !== undefined && (it.showsStatus || checksByHand(it)),
  ),
  declines(
    'command',
    'it would save an error if it stayed on a redirect',
    (it) => it.saved && checksByHand(it),
  ),
]

/** With `goesOn`, an error status does not end the script. */
export function responseParameters(
  request: Plan,
  goesOn: boolean,
  ps: PowerShellWriter,
): Maybe<Entry>[] {
  const { redirects, statusCheck, transfer, output } = request
  const stays = redirects === 'stay'
  const limit = stays ? 0 : transfer.maxRedirects
  const takesErrors = !statusCheck && limit === undefined && goesOn
  return [
    limit !== undefined && ['MaximumRedirection', String(limit)],
    (stays || takesErrors) && ['SkipHttpErrorCheck', '$true'],
    stays && ['ErrorAction', "'Ignore'", 'Keeps it from reporting a redirect as an error.'],
    isParsed(request) &&
      (request.showsStatus || checksByHand(request)) && ['StatusCodeVariable', "'status'"],
    output.headers && ['ResponseHeadersVariable', "'responseHeaders'"],
    request.saved && ['OutFile', outFile(request.saved, ps)],
  ]
}

function outFile({ file, makeFolders }: SavedFile, ps: PowerShellWriter): Doc {
  if (!makeFolders) return ps.path(file)
  const path = ps.variable('path', ps.path(file))
  ps.scope.add(`$null = New-Item -ItemType Directory -Path (Join-Path ${path} '..') -Force`)
  return path
}

/** `invocation` takes its parameters from `$using:` if the request has a `--max-time`. */
export function invoke(request: Plan, invocation: Doc, ps: PowerShellWriter): Paragraph {
  const { statusCheck, transfer } = request
  const keep = (value: Doc): Doc => (request.saved ? value : assign('$response', value))
  const seconds = transfer.maxTime === undefined ? undefined : Math.ceil(transfer.maxTime)
  const received = keep(seconds ? 'Receive-Job $job' : invocation)
  const isCaught = statusCheck !== undefined && !checksByHand(request)
  // PowerShell would show the body of an error in place of its status.
  const reason =
    statusCheck === 'body'
      ? '"$($_.Exception.Message) $($_.ErrorDetails.Message)"'
      : '$_.Exception.Message'
  const shown = isParsed(request) ? '$(ConvertTo-Json $response)' : '$response'
  const detail = statusCheck === 'body' ? `: ${shown}` : ''
  const text = (): Doc => ps.variable('text', BODY_TEXT)
  const isDirect = isParsed(request) && !seconds && !statusCheck
  const parsed = (): Doc => (isDirect ? ['(', invocation, ')'] : '$response')
  const json = isParsed(request) ? parsed : () => ps.parsed(text())
  const used = ps.respond(request, {
    status: '"HTTP $status"',
    headers: '$responseHeaders.GetEnumerator() | ForEach-Object { "$($_.Key): $($_.Value)" }',
    text,
    json,
    print: (value) => value,
    printBody: printed(request),
  })
  if (isDirect && (request.selection?.path || request.selection?.constant)) return used
  return [
    !!seconds && [
      '# -TimeoutSec would stop counting once the headers have come.',
      hardline,
      assign('$job', ['Start-ThreadJob { ', invocation, ' }']),
      hardline,
      braces(`if (-not (Wait-Job $job -Timeout ${seconds}))`, [
        'Stop-Job $job',
        "throw 'The request timed out.'",
      ]),
    ],
    isCaught ? [braces('try', [received]), braces(' catch', [`throw ${reason}`])] : received,
    checksByHand(request) && !isParsed(request) && '$status = $response.StatusCode',
    checksByHand(request) && `if ($status -ge 400) { throw "HTTP $($status)${detail}" }`,
    ...used,
  ]
}

/** The response comes parsed, and the console would show only its first level. */
function printed({ headers, url }: Plan): Doc {
  const types = headers.filter(({ name }) => /^(?:accept|content-type)$/i.test(name))
  const hints = types.map(({ value }) => outline(value)).join()
  const json = `ConvertTo-Json $response -Depth ${DEEPEST}`
  if (/json/.test(hints)) return json
  const expectsXml = /\.xml$/.test(outline(url)) || (/xml/.test(hints) && !/html/.test(hints))
  if (expectsXml) return '$response.OuterXml ?? $response'
  return ['if ($response -is [string]) { $response } else { ', json, ' }']
}
