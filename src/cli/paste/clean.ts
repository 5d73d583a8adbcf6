import { type Argument, longFlag } from '../../curl/arguments.js'
import type { CurlCommand } from '../../curl/command.js'
import { processBlock } from '../../pipeline/block.js'
import { resolveOptions } from '../../pipeline/built-in.js'
import { fixWith } from '../../pipeline/fix.js'
import { quotePieces } from '../../shell/bash/quote.js'
import type { Diagnostic, Edit } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { withFormOptions } from './multipart.js'
import { type Pasted, withoutNoise } from './noise.js'
import { Variables } from './secrets.js'
import { fromWebRequest } from './web-request.js'

/** The browser's request did work, so other warnings are not ours to repair. */
const mayRepair = ({ severity, rule }: Diagnostic): boolean =>
  severity === 'error' || rule === 'browser-noise'

function readOption(argument: Argument, source: string): Pasted {
  const { value, option } = argument
  const name = option ? longFlag(argument).slice(2) : 'url'
  if (!value) return { name }
  if (value.isLiteral && !value.oddity) return { name, value: value.text }
  return { name, typed: source.slice(value.start, value.end) }
}

/** A reader has a user name and a password, not their base64. */
function asLogin(option: Pasted): Pasted {
  const isBasic = option.name === 'header' && /^authorization: *basic /i.test(option.value ?? '')
  return isBasic ? { name: 'user', typed: '"$API_USER:$API_PASSWORD"' } : option
}

function rewrite({ call, transfers }: CurlCommand, source: string, variables: Variables): Edit {
  const write = (option: Pasted): string => {
    const { name, value, typed } = option
    const word = typed ?? (value === undefined ? undefined : quotePieces(variables.hide(option)))
    return [name === 'url' ? undefined : `--${name}`, word].filter(Boolean).join(' ')
  }
  const words = transfers.flatMap(({ list }) => {
    const options = list.map((argument) => readOption(argument, source))
    return withFormOptions(withoutNoise(options)).map(asLogin).map(write)
  })
  const end = call.args.at(-1)?.end ?? call.name.end
  return { start: call.name.end, end, text: ` ${words.join(' \\\n  ')}` }
}

/**
 * What a browser's "Copy as cURL" or "Copy as PowerShell" gives, made fit for a page.
 * What has an error comes back with nothing taken out, for the converter to report.
 */
export function cleanPaste(pasted: string): string {
  const settings = { ...resolveOptions(), targets: [] }
  const check = (text: string): Diagnostic[] =>
    processBlock(text, settings, { untriedFixes: true }).diagnostics.filter(mayRepair)
  const source = fixWith(fromWebRequest(pasted) ?? pasted, check, { unsafe: true })
  const { block } = processBlock(source, settings)
  const variables = new Variables()
  const edits = block?.commands.map((command) => rewrite(command, source, variables))
  return applyEdits(source, edits ?? [])
}
