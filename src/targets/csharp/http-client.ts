import type { Doc, Maybe, Paragraph } from '../../print/doc.js'
import { findHeader, isHeader } from '../../request/headers.js'
import type { Field, Header } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { concat, literal, outline, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import {
  fitsFormData,
  headersToSend,
  isContentHeader,
  survivesValidation,
  tunnelWithoutHost,
} from '../plan/dotnet.js'
import { capitalized, STANDARD_METHODS } from '../plan/idioms.js'
import { fitsIntegers } from '../plan/json-shape.js'
import { declinesHeader } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { withoutBackslashes } from '../plan/strict-url.js'
import { wrap } from '../write/syntax.js'
import { client } from './client.js'
import { content, mediaType } from './content.js'
import { CSharpWriter } from './language.js'
import { assign, braces, call } from './syntax.js'

/** The collection takes names that differ only in case for one, and older versions encode none. */
const fitsQuery = (fields: readonly Field[]): boolean =>
  fields.every(({ name }) => /^[\w.[\]$-]+$/.test(name)) &&
  hasUniqueNames(fields.map(({ name }) => ({ name: name.toLowerCase() })))

function url({ href, params }: Plan, cs: CSharpWriter): Doc {
  const address = withoutBackslashes(href)
  if (!params) return cs.text(address)
  const values = params.map(({ name, value }) => cs.content(value, name))
  const query = cs.variable(
    'parameters',
    `${cs.use('System.Web.HttpUtility')}.ParseQueryString("")`,
  )
  for (const [index, { name }] of params.entries()) {
    cs.scope.add(assign(`${query}[${cs.string(name)}]`, values[index] ?? ''))
  }
  return cs.text(concat(address, '?', cs.scope.reference(query)))
}

/** `Bearer` and what follows it. */
function splitScheme([first, ...rest]: Value): [string, Value] | undefined {
  const match = typeof first === 'string' ? /^([\w-]+) (?! )(.*)$/s.exec(first) : null
  const parameter = concat(match?.[2] ?? '', rest)
  return match?.[1] && parameter.length > 0 ? [match[1], parameter] : undefined
}

function setHeader(header: Header, owner: string, cs: CSharpWriter): Doc {
  const login = isHeader(header, 'Authorization') && splitScheme(header.value)
  if (login) {
    const type = cs.use('System.Net.Http.Headers.AuthenticationHeaderValue')
    const value = call(`new ${type}`, [cs.string(login[0]), cs.text(login[1])])
    return assign(`${owner}.Headers.Authorization`, value)
  }
  const add = survivesValidation(header) ? 'Add' : 'TryAddWithoutValidation'
  return [call(`${owner}.Headers.${add}`, [cs.string(header.name), cs.text(header.value)]), ';']
}

/** `replaces` is for content that has a type of its own. */
function setType(type: Value, owner: string, replaces: boolean, cs: CSharpWriter): Maybe<Doc>[] {
  if (survivesValidation({ name: 'Content-Type', value: type })) {
    return [assign(`${owner}.Headers.ContentType`, mediaType(type, cs))]
  }
  return [
    replaces && `${owner}.Headers.ContentType = null;`,
    [call(`${owner}.Headers.TryAddWithoutValidation`, ['"Content-Type"', cs.text(type)]), ';'],
  ]
}

/** Whether `GetAsync` or one of its like can send the request, without a message. */
function hasShortcut(
  { method, body, output, transfer }: Plan,
  headers: readonly Header[],
): boolean {
  const methods = body ? ['POST', 'PUT', 'PATCH'] : ['GET', 'DELETE']
  const isPlain = headers.length === 0 && !output.stream && transfer.httpVersion !== '2'
  return isPlain && methods.includes(outline(method))
}

const fail = (message: string): string => `throw new HttpRequestException(${message});`

function checks(request: Plan, response: string, cs: CSharpWriter): Maybe<Doc>[] {
  const { redirects, statusCheck, transfer, headers } = request
  const status = `(int)${response}.StatusCode`
  // A redirect that is not followed, or a 304, is no success to .NET and no failure to curl.
  const expects3xx = redirects === 'stay' || headers.some(({ name }) => /^if-/i.test(name))
  const hasFailed = expects3xx ? `${status} >= 400` : `!${response}.IsSuccessStatusCode`
  const error = statusCheck === 'body' && cs.scope.fresh('error')
  return [
    // Past its limit, the handler returns the redirect as if it were the answer.
    redirects === 'follow' &&
      transfer.maxRedirects !== undefined &&
      braces(`if (${status} is >= 300 and < 400 and not 304)`, [fail('"Too many redirects."')]),
    statusCheck &&
      (error || expects3xx
        ? braces(`if (${hasFailed})`, [
            error && `var ${error} = await ${response}.Content.ReadAsStringAsync();`,
            fail(`$"HTTP {${status}}${error ? `: {${error}}` : ''}"`),
          ])
        : `${response}.EnsureSuccessStatusCode();`),
  ]
}

/** `token` ends a stream when its time is up. */
function useResponse(
  request: Plan,
  response: string,
  token: Maybe<string>,
  cs: CSharpWriter,
): Paragraph {
  const content = `await ${response}.Content`
  const text = `${content}.ReadAsStringAsync()`
  const checked = checks(request, response, cs)
  const used = cs.respond(request, {
    status: `Console.WriteLine($"{(int)${response}.StatusCode} {${response}.ReasonPhrase}");`,
    headers: `Console.WriteLine($"{${response}.Headers}{${response}.Content.Headers}");`,
    text,
    json: () =>
      cs.variable('data', wrap(`${cs.use('System.Text.Json.Nodes.JsonNode')}.Parse`, text)),
    print: (value) => [wrap('Console.WriteLine', value), ';'],
    stream: [call(`${content}.CopyToAsync`, ['Console.OpenStandardOutput()', token]), ';'],
    save: ({ file, makeFolders }) => {
      const path = cs.text(file)
      return [
        makeFolders && [wrap('new FileInfo', path), '.Directory?.Create();'],
        [call('await File.WriteAllBytesAsync', [path, `${content}.ReadAsByteArrayAsync()`]), ';'],
      ]
    },
  })
  return [...checked, ...used]
}

function send(request: Plan, cs: CSharpWriter, requests: readonly Plan[]): Paragraph[] {
  const { body, output, timeLimit, transfer } = request
  const all = headersToSend(request)
  const type = findHeader(all, 'Content-Type')
  const headers = all.filter((it) => it !== type)
  const isShort = hasShortcut(request, headers)
  const method = literal(request.method) ?? ''

  const address = url(request, cs)
  const message = isShort ? '' : cs.scope.fresh('request')
  const owner = isShort ? (body ? cs.scope.fresh('content') : '') : `${message}.Content`
  const setHeaders = headers
    .filter((it) => !isContentHeader(it))
    .map((it) => setHeader(it, message, cs))
  const verb = STANDARD_METHODS.includes(method)
    ? `HttpMethod.${capitalized(method)}`
    : call('new HttpMethod', [cs.text(request.method)])
  const ofContent = headers.filter(isContentHeader).map((it) => setHeader(it, owner, cs))
  const inputs = cs.scope.take()
  const sender = client(request, requests.length > 1, cs)
  const setup = cs.scope.take()
  const { code, lackedType } = content(request, type?.value, cs) ?? {
    code: ofContent.length > 0 && 'new ByteArrayContent([])',
  }
  const setContent = [
    code && assign(isShort ? `using var ${owner}` : owner, code),
    ...(lackedType ? setType(lackedType, owner, body?.kind !== 'raw', cs) : []),
    ...ofContent,
  ]

  // The client's own limit ends when the headers of a stream have come.
  const timer = output.stream && timeLimit !== undefined && cs.scope.fresh('timeout')
  const token = timer && `${timer}.Token`
  const response = cs.scope.fresh('response')
  const sending = isShort
    ? call(`await ${sender}.${capitalized(method)}Async`, [address, body && owner])
    : call(`await ${sender}.SendAsync`, [
        message,
        output.stream && 'HttpCompletionOption.ResponseHeadersRead',
        token,
      ])
  const used = useResponse(request, response, token, cs)
  return [
    inputs,
    setup,
    cs.scope.take(),
    [
      !isShort && assign(`using var ${message}`, call('new HttpRequestMessage', [verb, address])),
      transfer.httpVersion === '2' &&
        `${message}.Version = ${cs.use('System.Net.HttpVersion')}.Version20;`,
      ...setHeaders,
      ...setContent,
    ],
    [
      timer &&
        `using var ${timer} = new CancellationTokenSource(TimeSpan.FromSeconds(${timeLimit}));`,
      assign(`using var ${response}`, sending),
      ...used,
    ],
  ]
}

export const csharp = clientTarget({
  id: 'csharp',
  label: 'C#',
  lang: 'csharp',
  language: CSharpWriter,
  supports: [...COMMON_FEATURES, 'connect-timeout', 'http2'],
  cannot: [
    'lower-case-method',
    'encoded-dots',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
  ],
  json: ({ json }) => fitsIntegers(json),
  form: true,
  multipart: fitsFormData,
  params: (query) => whenEncoded(query) && fitsQuery(query.fields),
  implies: ['form'],
  preEncodes: true,
  chunks: 'header',
  limits: [
    tunnelWithoutHost,
    declinesHeader(
      'Accept-Encoding',
      'it would rewrite this header to decompress the response',
      (value, { transfer }) =>
        transfer.compressed && !survivesValidation({ name: 'Accept-Encoding', value }),
    ),
  ],
  send,
})
