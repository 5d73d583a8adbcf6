import { base64Newline } from './base64-newline.js'
import { bodyOnGet } from './body-on-get.js'
import { brokenContinuation } from './broken-continuation.js'
import { browserNoise } from './browser-noise.js'
import { conflictingOptions } from './conflicting-options.js'
import { curlVersion } from './curl-version.js'
import { dataStripsNewlines } from './data-strips-newlines.js'
import { doubleEncoding } from './double-encoding.js'
import { foreignShell } from './foreign-shell.js'
import { hardcodedSecret } from './hardcoded-secret.js'
import { headersInPipe } from './headers-in-pipe.js'
import { ineffectiveOption } from './ineffective-option.js'
import { inputLimit } from './input-limit.js'
import { insecureHttp } from './insecure-http.js'
import { insecureTls } from './insecure-tls.js'
import { invalidJson } from './invalid-json.js'
import { invalidUrl } from './invalid-url.js'
import { invalidValue } from './invalid-value.js'
import { jqQuotes } from './jq-quotes.js'
import { jsonContentType } from './json-content-type.js'
import { malformedForm } from './malformed-form.js'
import { malformedHeader } from './malformed-header.js'
import { misplacedSeparator } from './misplaced-separator.js'
import { missingPassword } from './missing-password.js'
import { missingUrl } from './missing-url.js'
import { missingValue } from './missing-value.js'
import { nonAsciiUrl } from './non-ascii-url.js'
import { notCurl } from './not-curl.js'
import { openApiRules } from './openapi/index.js'
import type { Rule } from './rule.js'
import { shellSyntax } from './shell-syntax.js'
import { strayArgument } from './stray-argument.js'
import { suspiciousMethod } from './suspicious-method.js'
import { typographicCharacter } from './typographic-character.js'
import { unencodedPlus } from './unencoded-plus.js'
import { unexpandedVariable } from './unexpanded-variable.js'
import { unintendedExpansion } from './unintended-expansion.js'
import { unknownOption } from './unknown-option.js'
import { unquotedUrl } from './unquoted-url.js'
import { unsafeRetry } from './unsafe-retry.js'
import { unsupportedByTarget } from './unsupported-by-target.js'
import { urlGlob } from './url-glob.js'
import { zshGlob } from './zsh-glob.js'

/** Among the errors in a block's text and script, the earlier rule names the likelier cause. */
export const rules: readonly Rule[] = [
  inputLimit,
  foreignShell,
  typographicCharacter,
  shellSyntax,
  brokenContinuation,
  unquotedUrl,
  notCurl,
  unknownOption,
  missingValue,
  invalidValue,
  missingUrl,
  invalidUrl,
  strayArgument,
  conflictingOptions,
  urlGlob,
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
  ...openApiRules,
]
