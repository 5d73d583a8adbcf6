import picocolors from 'picocolors'
import { harmless } from '../page/frame.js'
import type { Io, Output } from './io.js'

export type Colors = ReturnType<typeof picocolors.createColors>

function isInteractive(output: Output, env: Io['env']): boolean {
  return output.isTTY === true && env.TERM !== 'dumb'
}

export function colorsFor(output: Output, env: Io['env']): Colors {
  return picocolors.createColors(isInteractive(output, env) && !env.NO_COLOR)
}

/** Prints one line about the run itself. It may quote file names and arguments. */
export function notify({ stderr }: Io, message: string): void {
  stderr.write(`remark-curl: ${harmless(message)}\n`)
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

/** Rows with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent: string = ''): string {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0))
  const lines = rows.map((row) =>
    row.map((cell, column) => cell.padEnd(widthOf(column))).join('  '),
  )
  return lines.map((line) => indent + line.trimEnd()).join('\n')
}

const QUIET_START_MS = 500
const REDRAW_MS = 100

/** A counter on the terminal's last line, which a short run never shows. */
export class Progress {
  private done = 0
  private nextDraw = Date.now() + QUIET_START_MS
  private shown = false

  constructor(
    private readonly io: Io,
    private readonly describe: (done: number) => string = (done) => count(done, 'file'),
  ) {}

  advance(): void {
    this.done++
    if (!isInteractive(this.io.stderr, this.io.env) || Date.now() < this.nextDraw) return
    this.nextDraw = Date.now() + REDRAW_MS
    this.shown = true
    this.io.stderr.write(`\r${this.describe(this.done)}`)
  }

  /** Call this before anything else is printed. */
  clear(): void {
    if (this.shown) this.io.stderr.write('\r\x1b[K')
    this.shown = false
  }
}
