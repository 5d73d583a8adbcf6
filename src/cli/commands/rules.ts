import { type DocumentedRule, documentedRules as rules } from '../../rules/texts.js'
import { type Arguments, UsageError, unknownName } from '../arguments.js'
import type { Command } from '../command.js'
import { type ExitCode, exitCodes, type Io } from '../io.js'
import { formatFlag, printJson, wantsJson } from '../json-output.js'
import { type Colors, colorsFor, table } from '../terminal.js'

function facts({ id, severity, fixable, summary, why, wrong, right }: DocumentedRule): object {
  return { id, severity, fixable, summary, why, wrong, right }
}

function overview(): string {
  const rows = rules.map((rule) => [
    rule.id,
    rule.severity,
    rule.fixable ? 'yes' : '',
    rule.summary,
  ])
  return table([['RULE', 'DEFAULT', 'FIX', 'FINDS'], ...rows])
}

function explanation(rule: DocumentedRule, colors: Colors): string {
  const indented = (example: string): string => example.replace(/^(?=.)/gm, '  ')
  const paragraphs = [
    `${colors.bold(rule.id)} (${rule.severity}${rule.fixable ? ', has a fix' : ''})`,
    rule.summary,
    rule.why,
    ...(rule.wrong.length > 0 ? [colors.red('Wrong:'), ...rule.wrong.map(indented)] : []),
    ...(rule.right.length > 0 ? [colors.green('Right:'), ...rule.right.map(indented)] : []),
    `To turn it off for one block, write ignore=${rule.id} after the fence's language.`,
  ]
  return paragraphs.join('\n\n')
}

function findRule(id: string): DocumentedRule {
  const rule = rules.find((candidate) => candidate.id === id)
  if (rule) return rule
  const ids = rules.map((candidate) => candidate.id)
  throw unknownName('rule', id, ids)
}

function run(args: Arguments, { stdout, env }: Io): ExitCode {
  const [id, extra] = args.positionals
  if (extra !== undefined) throw new UsageError('Name one rule at a time.')
  const rule = id === undefined ? undefined : findRule(id)
  if (wantsJson(args)) printJson(stdout, rule ? facts(rule) : rules.map(facts))
  else stdout.write(`${rule ? explanation(rule, colorsFor(stdout, env)) : overview()}\n`)
  return exitCodes.fine
}

export const command: Command = {
  operands: '[ID]',
  details: 'With an id, it gives the reason for the rule, and wrong and right examples.',
  flags: formatFlag,
  examples: ['rules', 'rules broken-continuation'],
  run,
}
