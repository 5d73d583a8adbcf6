import {
  createConverter,
  type Diagnostic,
  type Options,
  type Tab,
  type Target,
} from 'remark-curl/lite'
import { applyEdits } from '../../../src/text/edits.js'

/** Without a target, for findings about the command itself. */
export const { lint } = createConverter([])

export interface Switches {
  readonly style: NonNullable<Options['style']>
  readonly flags: 'long' | 'short' | 'combined'
  /** The id of the target that the first tab shows. */
  readonly shell: string
}

export interface Conversion {
  /** Undefined after an error, or when the target cannot send the request. */
  readonly tab: Tab | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** Set for a command in cmd or PowerShell. That is a mistake on a page, but not here. */
  readonly translation?: Translation | undefined
}

interface Translation {
  readonly shell: 'cmd' | 'PowerShell'
  readonly bash: string
}

const isTranslation = ({ rule, fix }: Diagnostic): boolean =>
  rule === 'foreign-shell' && fix !== undefined

export function translationOf(
  source: string,
  diagnostics: readonly Diagnostic[],
): Translation | undefined {
  const { fix, message = '' } = diagnostics.find(isTranslation) ?? {}
  const shell = message.includes('PowerShell') ? 'PowerShell' : 'cmd'
  return fix && { shell, bash: applyEdits(source, fix) }
}

export const fixLabel = ({ fixKind }: Diagnostic): string =>
  fixKind === 'suggestion' ? 'Apply suggestion' : 'Fix'

export function convertSource(
  source: string,
  target: Target | undefined,
  switches: Switches,
): Conversion {
  if (source.trim() === '') return { tab: undefined, diagnostics: [] }
  const { tabs, diagnostics } = createConverter(target ? [target] : []).convertAll(source, {
    style: switches.style,
    curlStyle: { flags: switches.flags },
  })
  return {
    tab: tabs[0],
    diagnostics: diagnostics.filter((diagnostic) => !isTranslation(diagnostic)),
    translation: translationOf(source, diagnostics),
  }
}
