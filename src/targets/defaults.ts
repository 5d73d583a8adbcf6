import { curl } from './bash/curl/curl.js'
import { go } from './go/net-http.js'
import { axios } from './javascript/axios/axios.js'
import { fetchTarget } from './javascript/fetch/fetch.js'
import { python } from './python/requests/requests.js'
import type { Target } from './target.js'

/** The tabs to show when the options name none. */
export const defaults: readonly Target[] = [curl, fetchTarget, axios, python, go]
