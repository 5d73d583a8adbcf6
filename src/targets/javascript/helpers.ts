// The functions that a tab defines for itself.
import { block, type Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { braces } from '../write/syntax.js'
import { call } from './syntax.js'

export const requireEnv = (): Doc =>
  braces('function requireEnv(name)', [
    'const value = process.env[name];',
    braces('if (!value)', ['throw new Error(`Set the ${name} environment variable`);']),
    'return value;',
  ])

export const stringify = (value: Doc): Doc =>
  call('JSON.stringify', [[value, ' ?? null'], 'null', '2'])

export const asText = (): Doc =>
  braces('function asText(value)', [
    'if (typeof value === "string") return value.replace(/\\n+$/, "");',
    ['return ', stringify('value'), ';'],
  ])

export const mediaType = (): Doc =>
  braces('function mediaType(path)', [
    block(
      'const types = {',
      Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}",`),
      '};',
    ),
    `return types[extname(path).toLowerCase()] ?? "${OCTET_STREAM}";`,
  ])
