import { appendFileSync } from 'node:fs'
import { describeFailure } from '../../files/failure.js'
import { harmless } from '../../page/frame.js'
import type { Problem } from '../../page/problem.js'
import { characterReference } from '../../text/character-reference.js'
import type { Io } from '../io.js'
import { count, notify } from '../terminal.js'
import { asUri } from './repository-path.js'

/** GitHub drops a whole summary that is over 1 MiB. */
const MOST_BYTES = 1_000_000

const HEAD = '| Place | Severity | Rule | Problem |\n|---|---|---|---|\n'

function asText(text: string): string {
  return harmless(text).replace(/[\\`*_[\]<>|&~$@#!:]/g, characterReference)
}

/** What a message has in backticks stays code, and nothing in it becomes markup. */
function asProse(message: string): string {
  const parts = message.split(/`([^`]+)`/).map(asText)
  return parts.map((part, index) => (index % 2 === 1 ? `<code>${part}</code>` : part)).join('')
}

/** The table of all findings on the page of a GitHub Actions run. */
export class StepSummary {
  private readonly rows: string[] = []
  private bytes = 0
  private leftOut = 0

  constructor(private readonly io: Io) {}

  private place(file: string, line: number): string {
    const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repo, GITHUB_SHA: sha } = this.io.env
    const label = `${asText(file)}:${line}`
    if (!server || !repo || !sha) return label
    // Without `plain`, GitHub renders the page and cannot show a line.
    return `[${label}](<${server}/${repo}/blob/${sha}/${asUri(file)}?plain=1#L${line}>)`
  }

  add(file: string, { start, severity, rule, message }: Problem): void {
    const row = `| ${this.place(file, start.line)} | ${severity} | ${rule} | ${asProse(message)} |\n`
    this.bytes += Buffer.byteLength(row)
    if (this.bytes > MOST_BYTES) this.leftOut++
    else this.rows.push(row)
  }

  write(sentences: readonly string[]): void {
    const path = this.io.env.GITHUB_STEP_SUMMARY
    if (!path) return
    const blocks = [
      '### remark-curl\n',
      ...sentences.map((sentence) => `${asText(sentence)}\n`),
      this.rows.length > 0 && HEAD + this.rows.join(''),
      this.leftOut > 0 && `The log has ${count(this.leftOut, 'more finding')}.\n`,
    ]
    try {
      appendFileSync(path, `\n${blocks.filter(Boolean).join('\n')}`)
    } catch (error) {
      notify(this.io, `Cannot write the step summary: ${describeFailure(error)}`)
    }
  }
}
