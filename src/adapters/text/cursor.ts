const TAB_STOP = 4

/** Reads one line by columns, as CommonMark does: a container may use up only part of a tab. */
export class Cursor {
  readonly line: string
  /** The first character that is wholly unread. */
  index = 0
  /** Columns that are left of a partly read tab. They count as spaces. */
  padding = 0
  private column = 0
  // Where the current run of blanks ends. Kept, so that deep nesting stays linear.
  private textIndex = 0
  private textColumn = 0

  constructor(line: string) {
    this.line = line
    this.findText()
  }

  /** Columns of white space ahead. */
  get indent(): number {
    return this.textColumn - this.column
  }

  get isBlank(): boolean {
    return this.textIndex >= this.line.length
  }

  /** The rest of the line, after the white space. */
  get text(): string {
    return this.line.slice(this.textIndex)
  }

  /** Reads at most this many columns of white space. */
  skipIndent(columns: number): void {
    const target = this.column + Math.min(columns, this.indent)
    let reached = this.column + this.padding
    while (reached < target) reached += this.widthAt(this.index++, reached)
    this.padding = reached - target
    this.column = target
  }

  /** Reads the white space, and then a marker such as `>` or `1.`. */
  skipMarker(length: number): void {
    this.index = this.textIndex + length
    this.column = this.textColumn + length
    this.padding = 0
    this.findText()
  }

  private widthAt(index: number, column: number): number {
    return this.line[index] === '\t' ? TAB_STOP - (column % TAB_STOP) : 1
  }

  private findText(): void {
    this.textIndex = this.index
    this.textColumn = this.column
    while (this.line[this.textIndex] === ' ' || this.line[this.textIndex] === '\t') {
      this.textColumn += this.widthAt(this.textIndex++, this.textColumn)
    }
  }
}
