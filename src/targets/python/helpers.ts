// The functions that a tab defines for itself.
import { block, type Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { call } from '../write/syntax.js'
import { assign, dict } from './syntax.js'

export const requireEnv = (): Doc =>
  block('def require_env(name):', [
    'value = os.environ.get(name)',
    block('if not value:', ['raise RuntimeError(f"Set the {name} environment variable")']),
    'return value',
  ])

export const dumps = (value: Doc): Doc =>
  call('json.dumps', [value, 'indent=2', 'ensure_ascii=False'])

export const asText = (): Doc =>
  block('def as_text(value):', [
    block('if isinstance(value, str):', ['return value.rstrip("\\n")']),
    ['return ', dumps('value')],
  ])

export const mediaType = (): Doc =>
  block('def media_type(path):', [
    assign(
      'types',
      dict(Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}"`)),
    ),
    `return types.get(Path(path).suffix.lower(), "${OCTET_STREAM}")`,
  ])
