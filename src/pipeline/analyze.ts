import { type Block, readBlock, readCommands } from '../curl/block.js'
import type { Request } from '../request/model.js'
import { inputLimit, isTooLarge, TOO_LARGE } from '../rules/input-limit.js'
import type { Api, Check, Finding, MissingTab, Rule, RuleContext } from '../rules/rule.js'
import { SCRIPT, type Stage, stagesFor, TEXT } from '../rules/stages.js'
import { maskSecrets } from '../rules/support/secrets.js'
import { describeMissingTabs } from '../rules/unsupported-by-target.js'
import { readLayout } from '../shell/bash/layout.js'
import { readScript } from '../shell/bash/script.js'
import { findObstacle } from '../targets/target.js'
import type { Diagnostic, Span } from '../text/diagnostic.js'
import type { Settings } from './options.js'

export interface Analysis {
  /** Undefined when the command does not do what it looks like, whatever the rule's severity. */
  readonly block: Block | undefined
  readonly diagnostics: Diagnostic[]
  /** The configured tabs that cannot send one of the block's requests. */
  missingTabs(request: Request): readonly MissingTab[]
}

export interface Circumstances {
  /** The names that the script around the source assigns to. */
  readonly constants?: ReadonlySet<string>
  /** Gives one diagnostic for all the tabs that an obstacle costs, under the last one's `target`. */
  readonly joinsMissingTabs?: boolean
}

/** For each rule and block. More would help nobody, and some messages are costly to make. */
const MOST_FINDINGS = 100
const LONGEST_QUOTE = 48

class Analyzer implements RuleContext {
  private readonly diagnostics = new Map<string, Diagnostic>()
  private readonly causes: Diagnostic[] = []
  private readonly missing = new Map<Request, MissingTab[]>()
  private readonly lostAt = new Map<number, MissingTab[]>()
  constants: ReadonlySet<string> = new Set()
  private isBroken = false
  private masked: string | undefined
  private block: Block | undefined

  constructor(
    readonly source: string,
    private readonly settings: Settings,
    private readonly circumstances: Circumstances,
  ) {}

  get infersContentType(): boolean {
    return this.settings.inferContentType
  }

  get baseUrls(): readonly string[] {
    return this.settings.baseUrls
  }

  get apis(): readonly Api[] {
    return this.settings.apis
  }

  readonly quote = ({ start, end }: Span): string => {
    this.masked ??= maskSecrets(this.source)
    const text = this.masked.slice(start, Math.min(end, start + LONGEST_QUOTE + 1))
    const [shown = ''] = text.slice(0, LONGEST_QUOTE).split('\n', 1)
    return `\`${shown.replace(/[\0-\x1f\x7f-\x9f]/g, '\ufffd')}${shown === text ? '' : '…'}\``
  }

  readonly missingTabs = (request: Request): MissingTab[] => {
    let missing = this.missing.get(request)
    if (missing) return missing
    missing = []
    this.missing.set(request, missing)
    for (const target of this.settings.targets) {
      const obstacle = this.block && findObstacle(target, request, this.settings, this.block)
      if (obstacle) missing.push({ id: target.id, label: target.label, obstacle })
    }
    return missing
  }

  analyze(): Analysis {
    this.read()
    const diagnostics = [...this.diagnostics.values()].sort((a, b) => a.start - b.start)
    return {
      block: this.isBroken ? undefined : this.block,
      diagnostics,
      missingTabs: this.missingTabs,
    }
  }

  private read(): void {
    if (isTooLarge(this.source)) {
      this.report(inputLimit, { span: { start: 0, end: 1 }, message: TOO_LARGE })
      return
    }
    const layout = readLayout(this.source)
    if (!this.run(TEXT, [layout], 'first-error')) return
    const script = readScript(layout)
    const defined = script.statements.flatMap((statement) =>
      statement.kind === 'definition' ? statement.constant.name : [],
    )
    this.constants = this.circumstances.constants ?? new Set(defined)
    if (!this.run(SCRIPT, [script], 'first-error')) return
    const commands = readCommands(script)
    const stages = stagesFor(commands, this.source, this.apis.length > 0)
    if (!this.run(stages.command, commands, 'every-error')) return
    this.block = readBlock(script, commands)
    this.run(stages.request, this.block.readings, 'first-error')
  }

  /** Returns whether reading can go on. */
  private run<Subject>(
    checks: Stage<Subject>,
    subjects: readonly Subject[],
    wanted: 'first-error' | 'every-error',
  ): boolean {
    for (const [rule, check] of checks) {
      const isError = rule.severity === 'error'
      const isSkipped = isError
        ? this.isBroken && wanted === 'first-error'
        : this.settings.rules[rule.id] === 'off'
      if (!isSkipped) this.runRule(rule, check, subjects)
    }
    return !this.isBroken
  }

  private runRule<Subject>(rule: Rule, check: Check<Subject>, subjects: readonly Subject[]): void {
    let count = 0
    for (const subject of subjects) {
      for (const finding of check(subject, this)) {
        this.report(rule, finding)
        if (++count === MOST_FINDINGS) return
      }
    }
  }

  private report(rule: Rule, finding: Finding): void {
    const { span, fix, fixKind = 'safe', target, severity: ownSeverity = rule.severity } = finding
    this.isBroken ||= ownSeverity === 'error'
    const severity = this.settings.rules[rule.id] ?? ownSeverity
    if (severity === 'off') return
    const end = Math.min(span.end, this.source.length)
    const start = Math.max(Math.min(span.start, end - 1), 0)
    const isEffect = (cause: Diagnostic): boolean =>
      cause.rule !== rule.id && cause.start < end && start < cause.end
    if (!target && this.causes.some(isEffect)) return
    const lost = this.circumstances.joinsMissingTabs ? finding.missingTab : undefined
    const diagnostic = {
      rule: rule.id,
      severity,
      message: lost ? this.describeLosses(start, lost) : finding.message,
      start,
      end,
      ...(target && { target }),
      ...(fix && { fix, fixKind }),
    }
    if (rule.isCause && ownSeverity !== 'info') this.causes.push(diagnostic)
    // The URLs of one command share its options, and so their findings.
    this.diagnostics.set(`${rule.id} ${start} ${lost ? '' : target}`, diagnostic)
  }

  /** Tabs may stumble over the same argument for different reasons. */
  private describeLosses(start: number, tab: MissingTab): string {
    const tabs = [...(this.lostAt.get(start) ?? []).filter(({ id }) => id !== tab.id), tab]
    this.lostAt.set(start, tabs)
    return describeMissingTabs(tabs)
  }
}

/** Reads a block whose lines end in LF, and runs the rules on it. */
export function analyze(
  source: string,
  settings: Settings,
  circumstances: Circumstances = {},
): Analysis {
  return new Analyzer(source, settings, circumstances).analyze()
}
