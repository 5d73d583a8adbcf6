import type { Rule } from '../rule.js'
import { deprecatedApi } from './deprecated-api.js'
import { missingRequired } from './missing-required.js'
import { schemaMismatch } from './schema-mismatch.js'
import { unknownEndpoint } from './unknown-endpoint.js'
import { unknownField } from './unknown-field.js'
import { unknownParameter } from './unknown-parameter.js'
import { wrongMethod } from './wrong-method.js'

/** They find nothing without the `openapi` option. */
export const openApiRules: readonly Rule[] = [
  unknownEndpoint,
  wrongMethod,
  unknownParameter,
  unknownField,
  schemaMismatch,
  missingRequired,
  deprecatedApi,
]
