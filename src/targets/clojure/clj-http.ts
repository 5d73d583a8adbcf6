// Only what clj-http 2 and 3 do alike.
import type { Maybe, Paragraph } from '../../print/doc.js'
import { FORM_TYPE, findHeader, withoutHeader } from '../../request/headers.js'
import type { Field } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { isBinary, literal, mapText, outline, soleExpansion } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { bodyWith, declines } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { bodyFile } from '../write/json-text.js'
import { ClojureWriter } from './language.js'
import { aligned, type Entry, form, map, special } from './syntax.js'

const WITH_DEADLINE = `;; The timeouts of clj-http limit each wait, not their sum.
(defn with-deadline [millis f]
  (let [task (java.util.concurrent.FutureTask. f)]
    (doto (Thread. task) (.setDaemon true) (.start))
    (.get task millis java.util.concurrent.TimeUnit/MILLISECONDS)))`

const FOLLOW = `;; Unlike clj-http, this follows after any method, and keeps credentials from other servers.
(defn follow-redirects [limit {:keys [method url] :as request}]
  (let [{:keys [status] :as response} (http/request (assoc request :follow-redirects false))
        location (get-in response [:headers "location"])]
    (if (and location (<= 300 status 399))
      (let [target (str (java.net.URL. (java.net.URL. url) location))
            server #(select-keys (http/parse-url %) [:scheme :server-name :server-port])
            private? #(re-matches #"(?i)authorization|cookie|host" %)]
        (when (zero? limit)
          (throw (ex-info "Too many redirects" {:url target})))
        (recur (dec limit)
               (cond-> (-> request (assoc :url target) (dissoc :query-params))
                 (not= (server url) (server target))
                 (-> (dissoc :basic-auth)
                     (update :headers #(apply dissoc % (filter private? (keys %)))))

                 (if (= status 303) (not= method :head) (and (< status 303) (= method :post)))
                 (-> (assoc :method :get) (dissoc :body :form-params)))))
      response)))`

const TRUST_STORE = `(defn trust-store [pem-file]
  (let [factory (java.security.cert.CertificateFactory/getInstance "X.509")
        store (doto (java.security.KeyStore/getInstance "PKCS12") (.load nil nil))]
    (with-open [pem (io/input-stream pem-file)]
      (doseq [certificate (.generateCertificates factory pem)]
        (.setCertificateEntry store (str "ca" (.size store)) certificate)))
    store))`

/** A literal map keeps the order of at most eight entries. */
const fitsMap = ({ fields }: { readonly fields: readonly Field[] }): boolean =>
  fields.length <= 8 && hasUniqueNames(fields)

const fields = (all: readonly Field[], clj: ClojureWriter): string =>
  map(all.map(({ name, value }) => [clj.string(name), clj.text(value)]))

const isPlainForm = ({ body, method, headers }: Plan): boolean =>
  body?.kind === 'form' &&
  /^P(?:OST|UT|ATCH)$/.test(literal(method) ?? '') &&
  literal(findHeader(headers, 'Content-Type')?.value ?? []) === FORM_TYPE

function payload(request: Plan, clj: ClojureWriter): Maybe<Entry> {
  const { body, contentType } = request
  if (!body || body.kind === 'multipart') return undefined
  if (body.kind === 'form' && isPlainForm(request))
    return [':form-params', fields(body.fields, clj)]
  if (body.kind === 'json') {
    const value = clj.variable('payload', String(clj.json(body.json)))
    return [':body', `(${clj.use('cheshire.core')}/generate-string ${value})`]
  }
  const path = bodyFile(request)
  if (path && contentType) return [':body', clj.fileAt(path)]
  // clj-http gives a type to anything but bytes.
  const isText = contentType && !isBinary(body.content)
  const content = isText ? clj.text(body.content) : clj.bytes(body.content, 'body')
  const isShort = /^.{0,48}$/.test(content) || soleExpansion(body.content)?.kind === 'constant'
  return [':body', isShort ? content : clj.variable('payload', content)]
}

const isStreamed = ({ output, saved }: Plan): boolean => output.stream || saved !== undefined

function options(request: Plan, clj: ClojureWriter): Maybe<Entry>[] {
  const { auth, params, transfer, timeLimit } = request
  const headers = isPlainForm(request)
    ? withoutHeader(request.headers, 'Content-Type')
    : request.headers
  const wait = transfer.maxTime === undefined && timeLimit && String(timeLimit * 1000)
  return [
    params && [':query-params', fields(params, clj)],
    auth && [':basic-auth', aligned('[', [clj.text(auth.user), clj.text(auth.password)], ']')],
    headers.length > 0 && [':headers', fields(headers, clj)],
    payload(request, clj),
    request.redirects === 'stay' && [':follow-redirects', 'false'],
    transfer.insecure && [';;', INSECURE_NOTE],
    transfer.insecure && [':insecure?', 'true'],
    transfer.caFile && [
      ':trust-store',
      form(clj.helper('trust-store', TRUST_STORE), clj.fileAt(transfer.caFile)),
    ],
    !!wait && [':conn-timeout', wait],
    !!wait && [':socket-timeout', wait],
    isStreamed(request) && [':as', ':stream'],
    [':throw-exceptions', 'false'],
  ]
}

function exchange(request: Plan, clj: ClojureWriter): string {
  const { transfer, auth, headers } = request
  const http = clj.use('clj-http.client')
  const method = literal(request.method)?.toLowerCase()
  const url = clj.text(mapText(request.href, (it) => it.replace(/%(?![\da-f]{2})/gi, '%25')))
  const isPrivate =
    auth || ['Authorization', 'Cookie', 'Host'].some((it) => findHeader(headers, it))
  const isPlain = method === 'get' && !isPrivate && transfer.maxRedirects === undefined
  if (request.redirects !== 'follow' || isPlain)
    return aligned(`(${http}/${method} `, [url, map(options(request, clj))], ')', true)
  const all = map([[':method', `:${method}`], [':url', url], ...options(request, clj)])
  return form(clj.helper('follow-redirects', FOLLOW), String(transfer.maxRedirects ?? 50), all)
}

function useResponse(response: string, request: Plan, clj: ClojureWriter): Paragraph {
  const content = `(:body ${response})`
  const io = (name: string): string => `${clj.use('clojure.java.io')}/${name}`
  const copyTo = (target: string): string => {
    const input = clj.scope.fresh('stream')
    return special(`with-open [${input} ${content}]`, form(io('copy'), input, target))
  }
  return clj.respond(request, {
    status: `(println (:status ${response}))`,
    headers: special(
      `doseq [[header value] (:headers ${response})]`,
      '(println (str header ": " value))',
    ),
    // A response without a body has nil for one.
    text: `(str ${content})`,
    // `parse-string` gives a lazy sequence for an array at the top, which has no indexes.
    json: () =>
      clj.variable('data', `(${clj.use('cheshire.core')}/parse-string-strict ${content})`),
    print: (text) => form('println', String(text)),
    printBody: form('println', content),
    stream: () => copyTo('System/out'),
    save: ({ file, makeFolders }) => {
      const target = clj.fileAt(file)
      return [makeFolders && form(io('make-parents'), target), copyTo(target)]
    },
  })
}

function send(request: Plan, clj: ClojureWriter): Paragraph[] {
  const { statusCheck, transfer } = request
  const sent = exchange(request, clj)
  const values = clj.scope.take()
  const deadline = transfer.maxTime && clj.helper('with-deadline', WITH_DEADLINE)
  const millis = Math.ceil((transfer.maxTime ?? 0) * 1000)
  const response = clj.variable(
    'response',
    deadline ? form(deadline, `${millis}`, `#${sent}`) : sent,
  )
  const [status, content] = [`(:status ${response})`, `(:body ${response})`]
  const detail =
    statusCheck === 'body' && `": " ${isStreamed(request) ? `(slurp ${content})` : content}`
  const failure = form('ex-info', form('str', '"HTTP "', status, detail), `{:status ${status}}`)
  return [
    values,
    clj.scope.take(),
    [statusCheck && special(`when (>= ${status} 400)`, form('throw', failure))],
    useResponse(response, request, clj),
  ]
}

export const clojure = clientTarget({
  id: 'clojure',
  label: 'Clojure',
  lang: 'clojure',
  language: ClojureWriter,
  install: 'Needs clj-http, and cheshire for JSON.',
  supports: COMMON_FEATURES,
  cannot: [
    'any-method',
    'lower-case-method',
    'non-ascii-header',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
  ],
  // There is no `multipart`, as clj-http would give every field a media type and an encoding.
  json: true,
  form: fitsMap,
  params: (pairs) => whenEncoded(pairs) && fitsMap(pairs),
  basicAuth: true,
  reservedHeaders: ['Accept-Encoding', 'Connection'],
  limits: [
    bodyWith('HEAD', 'OPTIONS'),
    declines('url', 'it drops an empty segment from a path', ({ url }) =>
      /[^:]\/\//.test(outline(url)),
    ),
    declines(
      'command',
      'it cannot keep to --max-time while it streams a response',
      (it) => it.transfer.maxTime && isStreamed(it),
    ),
  ],
  send,
})
