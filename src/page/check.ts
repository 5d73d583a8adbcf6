import { processBlock } from '../pipeline/block.js'
import type { Settings } from '../pipeline/options.js'
import { checkScript } from '../pipeline/script/check.js'
import { type Diagnostic, withFix } from '../text/diagnostic.js'
import { holdsWindowsCode, isCurlFence, isShellFence, languageOf, sourceOf } from './fence.js'
import { withoutMarkers } from './marker-comments.js'
import type { Block } from './model.js'
import { isForWindowsReaders } from './shell.js'

/** Only `requests` can get tabs. */
export type BlockContent = 'requests' | 'script' | 'windows'

/** These do not depend on how a shell reads quotes, variables and line ends. */
const HOLD_ON_WINDOWS = [
  'hardcoded-secret',
  'insecure-tls',
  'insecure-http',
  'json-content-type',
  'suspicious-method',
]

/** Undefined for a block in which curl is not looked for. `no-check` is not looked at. */
export function contentOf(block: Block, settings: Settings): BlockContent | undefined {
  if (isCurlFence(block, settings)) return isForWindowsReaders(block) ? 'windows' : 'requests'
  const isScript =
    settings.languages.includes(languageOf(block)) &&
    block.value.includes('curl') &&
    isShellFence(block) &&
    !holdsWindowsCode(block)
  return isScript && !isForWindowsReaders(block) ? 'script' : undefined
}

/** Double quotes are the ones that cmd, PowerShell and bash share. */
function forWindows(diagnostic: Diagnostic): Diagnostic {
  const requoted = (text: string): string => text.replace(/'(Content-Type: [\w/+-]+)'/, '"$1"')
  const fix = diagnostic.fix?.map((edit) => ({ ...edit, text: requoted(edit.text) }))
  const suitsWindows = fix?.every(({ text }) => !/['\\$\n]/.test(text))
  const message = requoted(diagnostic.message)
  return { ...withFix(diagnostic, suitsWindows ? fix : undefined), message }
}

/** What is wrong with a block's code, apart from the tabs that it would lack. Undefined without curl. */
export function checkAs(
  content: BlockContent,
  code: string,
  settings: Settings,
): Diagnostic[] | undefined {
  const { text, restore } = withoutMarkers(code)
  if (content === 'script') return checkScript(text, settings)?.map(restore)
  const { diagnostics } = processBlock(text, { ...settings, targets: [] })
  if (content === 'requests') return diagnostics.map(restore)
  return diagnostics
    .filter(({ rule }) => HOLD_ON_WINDOWS.includes(rule))
    .map((diagnostic) => restore(forWindows(diagnostic)))
}

export function checkCode(block: Block, settings: Settings): Diagnostic[] | undefined {
  const content = contentOf(block, settings)
  return content && checkAs(content, sourceOf(block), settings)
}
