// What node:http leaves to the program.
import { type Doc, lines } from '../../../print/doc.js'
import { braces } from '../../write/syntax.js'
import type { JavaScriptWriter } from '../language.js'

/** Names that these functions and their imports take. */
export const HELPER_NAMES = ['once', 'zlib', 'pipeline', 'follow', 'send', 'decompress']

const CONNECT_TIMER = `function limitConnectTime(request, ms) {
  request.once("socket", (socket) => {
    if (!ms || request.reusedSocket) return;
    const error = new Error("Connection timed out");
    Object.assign(error, { code: "ETIMEDOUT" });
    const timer = setTimeout(() => request.destroy(error), ms).unref();
    const connected = socket.encrypted ? "secureConnect" : "connect";
    socket.once(connected, () => clearTimeout(timer));
  });
}`

const DECOMPRESSOR = `function decompress(response) {
  const encoding = response.headers["content-encoding"];
  if (!encoding || encoding === "identity") return response;
  const isBrotli = encoding === "br";
  const decoder = isBrotli ? zlib.createBrotliDecompress() : zlib.createUnzip();
  return pipeline(response, decoder, () => {});
}`

const followRedirects = (limitsConnectTime: boolean): Doc =>
  lines([
    '// node:http does not follow redirects by itself.',
    braces('async function follow(start, options)', [
      'let { method, body, maxRedirects = 50 } = options;',
      'let url = new URL(start);',
      braces('for (let count = 0; count <= maxRedirects; count++)', [
        'const client = url.protocol === "https:" ? https : http;',
        'const request = client.request(url, { ...options, method });',
        limitsConnectTime && 'limitConnectTime(request, options.connectTimeout);',
        braces('if (url.origin !== new URL(start).origin)', [
          'request.setHeader("Host", url.host);',
          'request.removeHeader("Authorization");',
          'request.removeHeader("Cookie");',
        ]),
        'if (body) request.setHeader("Content-Length", Buffer.byteLength(body));',
        'const [response] = await once(request.end(body), "response");',
        'const { statusCode, headers } = response;',
        'if (!/^30[12378]$/.test(statusCode) || !headers.location) return response;',
        'response.resume();',
        'url = new URL(headers.location, url);',
        'const changesPost = statusCode < 303 && method === "POST";',
        braces('if (changesPost || (statusCode === 303 && method !== "HEAD"))', [
          'method = "GET";',
          'body = undefined;',
        ]),
      ]),
      'throw new Error("Too many redirects");',
    ]),
  ])

const sendOnce = (limitsConnectTime: boolean): Doc =>
  braces('async function send(url, options)', [
    'const client = new URL(url).protocol === "https:" ? https : http;',
    'const request = client.request(url, options);',
    limitsConnectTime && 'limitConnectTime(request, options.connectTimeout);',
    'const [response] = await once(request.end(options.body), "response");',
    'return response;',
  ])

export function limitConnectTime(js: JavaScriptWriter): string {
  return js.helper('limitConnectTime', CONNECT_TIMER)
}

export function decompress(js: JavaScriptWriter): string {
  js.useDefault('node:zlib', 'zlib')
  js.use('node:stream', 'pipeline')
  return js.helper('decompress', DECOMPRESSOR)
}

/** A function that makes one attempt at a request, and resolves to the response. */
export function sender(name: 'follow' | 'send', js: JavaScriptWriter): string {
  const { helpers } = js.scope
  js.useDefault('node:http', 'http')
  js.useDefault('node:https', 'https')
  js.use('node:events', 'once')
  helpers.set(
    name,
    (name === 'follow' ? followRedirects : sendOnce)(helpers.has('limitConnectTime')),
  )
  return name
}
