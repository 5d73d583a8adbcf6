import { brokenContinuation } from './broken-continuation.js'
import { conflictingOptions } from './conflicting-options.js'
import { foreignShell } from './foreign-shell.js'
import { inputLimit } from './input-limit.js'
import { invalidUrl } from './invalid-url.js'
import { invalidValue } from './invalid-value.js'
import { missingUrl } from './missing-url.js'
import { missingValue } from './missing-value.js'
import { notCurl } from './not-curl.js'
import type { Rule } from './rule.js'
import { shellSyntax } from './shell-syntax.js'
import { strayArgument } from './stray-argument.js'
import { typographicCharacter } from './typographic-character.js'
import { unknownOption } from './unknown-option.js'
import { unquotedUrl } from './unquoted-url.js'
import { urlGlob } from './url-glob.js'

/**
 * The rules without which a tab could send another request than the command. Among the errors in a
 * block's text and script, the earlier rule names the likelier cause.
 */
export const errorRules: readonly Rule[] = [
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
]
