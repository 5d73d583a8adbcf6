import type { Block } from '../curl/block.js'
import type { CurlCommand } from '../curl/command.js'
import { inputLimit, TOO_LARGE } from '../rules/input-limit.js'
import type { Check, Finding, Rule, RuleContext } from '../rules/rule.js'
import { quoterOf } from '../rules/support/quote.js'
import type { Script } from '../shell/bash/script.js'
import { findShellVariables, type ShellVariables } from '../shell/bash/variables.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { MOST_FINDINGS } from '../text/limits.js'
import { byStart, overlap, within } from '../text/spans.js'
import type { Settings } from './options.js'
import type { Stage } from './read.js'

/** What the rest of a page tells the rules about one of its blocks. It comes with the settings. */
export interface PageEvidence {
  /** Called only when a rule asks. */
  readonly pageVariables?: () => ShellVariables
}

export interface Checked {
  /** Undefined when the command does not do what it looks like, whatever the rule's severity. */
  readonly block: Block | undefined
  readonly diagnostics: Diagnostic[]
}

const assignedNames = ({ statements }: Script): Set<string> =>
  new Set(statements.flatMap((it) => (it.kind === 'definition' ? it.constant.name : [])))

/** The rules without `triggers`, and those of which one is found. */
function triggered(
  rules: readonly Rule[],
  commands: readonly CurlCommand[],
  source: string,
): Rule[] {
  const options = new Set<string>()
  for (const { transfers } of commands) {
    for (const { list } of transfers) for (const { name } of list) options.add(name)
  }
  const isFound = (trigger: string | RegExp): boolean =>
    typeof trigger === 'string' ? options.has(trigger) : trigger.test(source)
  return rules.filter(({ triggers }) => triggers?.some(isFound) ?? true)
}

/** Runs the rules on one block, and keeps what they find. */
class Checker implements RuleContext {
  readonly diagnostics = new Map<string, Diagnostic>()
  readonly infersContentType: boolean
  readonly baseUrls: Settings['baseUrls']
  readonly apis: Settings['apis']
  readonly quote: RuleContext['quote']
  constants: ReadonlySet<string> = new Set()
  isBroken = false
  private rules: readonly Rule[]
  private readonly causes: Diagnostic[] = []
  private ownVariables: ShellVariables | undefined

  constructor(
    readonly source: string,
    private readonly settings: Settings & PageEvidence,
    private readonly outerConstants: ReadonlySet<string> | undefined,
  ) {
    this.rules = settings.registry.rules
    this.infersContentType = settings.inferContentType
    this.baseUrls = settings.baseUrls
    this.apis = settings.apis
    this.quote = quoterOf(source)
  }

  readonly isShellVariable = (name: string): boolean =>
    this.constants.has(name) || this.variables().some((variables) => variables.has(name))

  readonly valuesOf = (name: string): string[] =>
    this.variables().flatMap((variables) => variables.get(name) ?? [])

  private variables(): ShellVariables[] {
    this.ownVariables ??= findShellVariables([this.source])
    return [this.ownVariables, this.settings.pageVariables?.() ?? new Map()]
  }

  checkStage(stage: Stage): void {
    if (stage.name === 'too-large') {
      this.report(inputLimit, { span: { start: 0, end: 1 }, message: TOO_LARGE })
    } else if (stage.name === 'text') {
      this.run((rule) => rule.checkText, [stage.layout], 'first-error')
    } else if (stage.name === 'script') {
      this.constants = this.outerConstants ?? assignedNames(stage.script)
      this.run((rule) => rule.checkScript, [stage.script], 'first-error')
    } else if (stage.name === 'commands') {
      this.rules = triggered(this.rules, stage.commands, this.source)
      this.run((rule) => rule.checkCommand, stage.commands, 'every-error')
    } else {
      this.run((rule) => rule.checkRequest, stage.block.readings, 'first-error')
    }
  }

  private run<Subject>(
    checkOf: (rule: Rule) => Check<Subject> | undefined,
    subjects: readonly Subject[],
    wanted: 'first-error' | 'every-error',
  ): void {
    for (const rule of this.rules) {
      const check = checkOf(rule)
      if (!check) continue
      // An error rule that is off still has to keep a broken block from getting tabs.
      const isSkipped =
        rule.severity === 'error'
          ? this.isBroken && wanted === 'first-error'
          : this.settings.rules[rule.id] === 'off'
      if (!isSkipped) this.runRule(rule, check, subjects)
    }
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
    const { message, fix, fixKind = 'safe', severity: ownSeverity = rule.severity } = finding
    this.isBroken ||= ownSeverity === 'error'
    const severity = this.settings.rules[rule.id] ?? ownSeverity
    if (severity === 'off') return
    const span = within(finding.span, this.source)
    if (this.causes.some((cause) => cause.rule !== rule.id && overlap(cause, span))) return
    const diagnostic = { rule: rule.id, severity, message, ...span, ...(fix && { fix, fixKind }) }
    if (rule.isCause && ownSeverity !== 'info') this.causes.push(diagnostic)
    // The URLs of one command share its options, and so their findings.
    this.diagnostics.set(`${rule.id} ${span.start}`, diagnostic)
  }
}

/**
 * Runs the rules on each stage of `source`, and stops after a stage that has an error.
 * `outerConstants` are the names that a script around the source assigns to.
 */
export function check(
  source: string,
  stages: Iterable<Stage>,
  settings: Settings,
  outerConstants?: ReadonlySet<string>,
): Checked {
  const checker = new Checker(source, settings, outerConstants)
  let block: Block | undefined
  for (const stage of stages) {
    checker.checkStage(stage)
    if (checker.isBroken) break
    if (stage.name === 'requests') block = stage.block
  }
  return { block, diagnostics: [...checker.diagnostics.values()].sort(byStart) }
}
