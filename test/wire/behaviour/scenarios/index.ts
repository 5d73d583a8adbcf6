import type { Scenario } from '../scenario.js'
import { chains } from './chains.js'
import { connections } from './connections.js'
import { cookies } from './cookies.js'
import { digest } from './digest.js'
import { output } from './output.js'
import { production } from './production.js'
import { proxy } from './proxy.js'
import { redirects } from './redirects.js'
import { retry } from './retry.js'
import { timeouts } from './timeouts.js'
import { tls } from './tls.js'

export const topics: Readonly<Record<string, readonly Scenario[]>> = {
  redirects,
  timeouts,
  retry,
  tls,
  proxy,
  connections,
  digest,
  cookies,
  output,
  production,
  chains,
}
