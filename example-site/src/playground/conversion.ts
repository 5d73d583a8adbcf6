import {
  createConverter,
  type Diagnostic,
  type Options,
  type Tab,
  type Target,
} from 'remark-curl/lite'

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
}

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
  return { tab: tabs[0], diagnostics }
}
