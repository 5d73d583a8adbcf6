import type { PageStyle } from '../../print/print.js'
import type { Naming } from './scope.js'

/** The facts of a language that need no code. */
export interface Grammar extends Naming {
  readonly page: PageStyle
  /** What starts a line comment. */
  readonly comment: string
  /** What has to come first in a file, such as `<?php`. */
  readonly opening?: string
  /** What stands before a variable's name, such as `$`. */
  readonly sigil?: string
  /** Whether a fallback reads a required variable where it needs it, without naming it. */
  readonly readsInPlace?: true
  /** Default: `true`, `false` and `null`. */
  readonly literals?: Readonly<Record<'true' | 'false' | 'null', string>>
}
