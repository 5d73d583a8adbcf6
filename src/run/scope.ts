import type { Constant } from '../request/value.js'
import { Ids } from './ids.js'
import type { Piece } from './pieces.js'
import type { NotRun } from './stop.js'

/** What a name stands for, or why it stands for nothing. */
export type Binding = { readonly pieces: readonly Piece[]; readonly isCaptured: boolean } | NotRun

/** A `$(curl …)` that is assigned to no name is kept under its constant. */
export type Names = Map<string | Constant, Binding>

/** What the examples of one page hand on to those below. */
export interface Scope {
  readonly names: Names
  readonly ids: Ids
  /** What `-o` would have saved, by file name. */
  readonly downloads: Map<string, Buffer>
  /** The scratch file that stands for each cookie file. */
  readonly jars: Map<string, string>
}

export const createScope = (): Scope => ({
  names: new Map(),
  ids: new Ids(),
  downloads: new Map(),
  jars: new Map(),
})
