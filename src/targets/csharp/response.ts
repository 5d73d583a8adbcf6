import type { Doc, Maybe } from '../../print/doc.js'
import type { Plan } from '../plan/plan.js'
import type { Paragraph } from '../write/steps.js'
import { wrap } from '../write/syntax.js'
import type { CSharpWriter } from './language.js'
import { braces, call } from './syntax.js'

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
export function useResponse(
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
