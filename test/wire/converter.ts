export type Style = 'concise' | 'production'

export const styles: readonly Style[] = ['concise', 'production']

export interface Conversion {
  readonly code: string | undefined
  readonly diagnostics: readonly { rule: string; severity: string; message: string }[]
}

/** The shape of `convert`. Any other converter can be wrapped to fit. */
export type Converter = (source: string, options: { target: string; style: Style }) => Conversion

/** Why a conversion gave no code. */
export function declineReason({ diagnostics }: Conversion): string {
  const causes = diagnostics.filter(
    ({ rule, severity }) =>
      severity === 'error' || rule === 'unsupported-by-target' || rule === 'curl-version',
  )
  return causes.map(({ rule, message }) => `${rule}: ${message}`).join('\n')
}
