import { ansible } from './ansible/uri.js'
import { curl } from './bash/curl/curl.js'
import { httpie } from './bash/httpie/httpie.js'
import { wget } from './bash/wget.js'
import { c } from './c/libcurl.js'
import { cfml } from './cfml/cfhttp.js'
import { clojure } from './clojure/clj-http.js'
import { cmd } from './cmd/curl.js'
import { csharp } from './csharp/http-client.js'
import { dart } from './dart/http-client.js'
import { defaults } from './defaults.js'
import { elixir } from './elixir/httpc.js'
import { go } from './go/net-http.js'
import { http } from './http/http.js'
import { java } from './java/http-client/http-client.js'
import { okhttp } from './java/okhttp.js'
import { axios } from './javascript/axios/axios.js'
import { jquery } from './javascript/browser/jquery.js'
import { xhr } from './javascript/browser/xhr.js'
import { fetchTarget } from './javascript/fetch/fetch.js'
import { got } from './javascript/got.js'
import { ky } from './javascript/ky.js'
import { node } from './javascript/node/https.js'
import { har } from './json/har.js'
import { json } from './json/json.js'
import { julia } from './julia/downloads.js'
import { kotlin } from './kotlin/okhttp.js'
import { lua } from './lua/lua-http.js'
import { ocaml } from './ocaml/cohttp.js'
import { perl } from './perl/lwp.js'
import { php } from './php/curl-extension/curl-extension.js'
import { guzzle } from './php/guzzle.js'
import { powershell } from './powershell/curl.js'
import { powershellRest } from './powershell/rest/rest.js'
import { httpx } from './python/httpx.js'
import { python } from './python/requests/requests.js'
import { r } from './r/httr2.js'
import { ruby } from './ruby/net-http.js'
import { rust } from './rust/reqwest.js'
import { swift } from './swift/url-session.js'
import type { Target } from './target.js'

const byId = {
  curl,
  fetch: fetchTarget,
  axios,
  python,
  go,
  node,
  ruby,
  php,
  java,
  httpie,
  http,
  powershell,
  cmd,
  httpx,
  csharp,
  rust,
  kotlin,
  okhttp,
  'powershell-rest': powershellRest,
  guzzle,
  dart,
  swift,
  r,
  elixir,
  c,
  perl,
  wget,
  ansible,
  har,
  json,
  julia,
  lua,
  clojure,
  ocaml,
  cfml,
  xhr,
  jquery,
  ky,
  got,
} satisfies Record<string, Target>

export type TargetId = keyof typeof byId

export const targets: readonly Target[] = Object.values(byId)

export const defaultTargets: readonly string[] = defaults.map(({ id }) => id)
