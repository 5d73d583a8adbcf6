import type { Edit, Span } from '../../text/diagnostic.js'
import type { Quotable } from '../bash/quote.js'

/** A word after its shell has read it: text, and expansions spelled as bash spells them. */
export type Parts = Quotable[]

export const expansion = (typed: string): Quotable => ({ text: '\0', typed })

export const textOf = (parts: Parts): string => parts.map(({ text }) => text).join('')

/** A place in a Windows command, with the edits that turn what lies behind it into bash. */
export class Cursor {
  position = 0
  readonly edits: Edit[] = []
  /** The first thing that has no translation. Reading stops there. */
  refused: Span | undefined
  private readonly spellings = new Map<string, string>()

  constructor(readonly source: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.source.length
  }

  /** The next character, or nothing at the end. */
  next(): string {
    return this.isAtEnd ? '' : this.source.charAt(this.position++)
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    return pattern.exec(this.source)
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern)
    this.position += found?.[0].length ?? 0
    return found
  }

  /** Replaces what was read since `start`. */
  rewrite(start: number, text: string): void {
    const end = this.position
    if (this.source.slice(start, end) !== text) this.edits.push({ start, end, text })
  }

  /** Replaces what `pattern` matches here, and returns whether it does. */
  replace(pattern: RegExp, text: string): boolean {
    const start = this.position
    if (!this.take(pattern)) return false
    this.rewrite(start, text)
    return true
  }

  refuse(start: number = this.position): undefined {
    const length = this.source.slice(start).search(/$/m)
    this.refused ??= { start, end: start + length }
    this.position = this.source.length
  }

  /**
   * Windows ignores the case of a name and bash does not, so the first spelling stays. PowerShell
   * keeps its own variables apart from the environment.
   */
  spell(name: string, isLocal: boolean = false): string {
    const key = `${isLocal} ${name.toUpperCase()}`
    const spelling = this.spellings.get(key) ?? name
    this.spellings.set(key, spelling)
    return spelling
  }

  variable(name: string, isLocal: boolean = false): Quotable {
    const inBash = BASH_NAMES.get(name.toUpperCase()) ?? this.spell(name, isLocal)
    return expansion(`$${inBash}`)
  }
}

const BASH_NAMES = new Map([
  ['USERPROFILE', 'HOME'],
  ['HOME', 'HOME'],
  ['CD', 'PWD'],
  ['PWD', 'PWD'],
])
