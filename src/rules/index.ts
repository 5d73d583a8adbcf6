import { base64Newline } from './base64-newline.js'
import { bodyOnGet } from './body-on-get.js'
import { browserNoise } from './browser-noise.js'
import { curlVersion } from './curl-version.js'
import { dataStripsNewlines } from './data-strips-newlines.js'
import { doubleEncoding } from './double-encoding.js'
import { errorRules } from './errors.js'
import { hardcodedSecret } from './hardcoded-secret.js'
import { headersInPipe } from './headers-in-pipe.js'
import { ineffectiveOption } from './ineffective-option.js'
import { insecureHttp } from './insecure-http.js'
import { insecureTls } from './insecure-tls.js'
import { invalidFenceOption } from './invalid-fence-option.js'
import { invalidJson } from './invalid-json.js'
import { jqQuotes } from './jq-quotes.js'
import { jsonContentType } from './json-content-type.js'
import { malformedForm } from './malformed-form.js'
import { malformedHeader } from './malformed-header.js'
import { misplacedSeparator } from './misplaced-separator.js'
import { missingPassword } from './missing-password.js'
import { nonAsciiUrl } from './non-ascii-url.js'
import { openApiRules } from './openapi/index.js'
import { responseRules } from './response-rules.js'
import type { Rule } from './rule.js'
import { runRules } from './run-rules.js'
import { suspiciousMethod } from './suspicious-method.js'
import { unencodedPlus } from './unencoded-plus.js'
import { unexpandedVariable } from './unexpanded-variable.js'
import { unintendedExpansion } from './unintended-expansion.js'
import { unsafeRetry } from './unsafe-retry.js'
import { unsupportedByTarget } from './unsupported-by-target.js'
import { zshGlob } from './zsh-glob.js'

/** Every rule. One that finds a block broken, so that it gets no tabs, is listed in errors.ts. */
export const rules: readonly Rule[] = [
  ...errorRules,
  suspiciousMethod,
  unexpandedVariable,
  unintendedExpansion,
  malformedHeader,
  missingPassword,
  base64Newline,
  jqQuotes,
  headersInPipe,
  doubleEncoding,
  ineffectiveOption,
  malformedForm,
  misplacedSeparator,
  dataStripsNewlines,
  invalidJson,
  jsonContentType,
  hardcodedSecret,
  insecureTls,
  insecureHttp,
  browserNoise,
  unsupportedByTarget,
  curlVersion,
  bodyOnGet,
  unsafeRetry,
  nonAsciiUrl,
  unencodedPlus,
  zshGlob,
  invalidFenceOption,
  ...openApiRules,
  ...responseRules,
  ...runRules,
]
