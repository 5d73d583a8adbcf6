import { lint } from '../../src/core.js'
import { createApi } from '../../src/openapi/api.js'
import { EXAMPLE_SPEC } from '../../src/openapi/example.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { fixSource } from '../../src/pipeline/fix.js'
import { openApiRules } from '../../src/rules/openapi/index.js'
import { responseMismatch } from '../../src/rules/response-rules.js'
import { type DocumentedRule, documentedRules as rules } from '../../src/rules/texts.js'
import type { Severity } from '../../src/text/diagnostic.js'
import { code, fence, type Page, page, prose, table } from './markdown.js'

export const RULES_FOLDER = 'reference/rules'

const GROUPS: Record<Severity, { heading: string; meaning: string }> = {
  error: { heading: 'Errors', meaning: 'The command does not do what it looks like.' },
  warning: {
    heading: 'Warnings',
    meaning: 'The command runs, but is probably not what the author meant, or is unsafe to copy.',
  },
  info: { heading: 'Info', meaning: 'Legal, but often unwanted. These never fail a build.' },
}

/** Without a frame, Expressive Code neither drops comments nor makes a title of one. */
const SHELL = 'sh frame="none" wrap'

const needsSpec = ({ id }: DocumentedRule): boolean =>
  [...openApiRules, responseMismatch].some((rule) => rule.id === id)

function wrongExample(rule: DocumentedRule, source: string): string[] {
  const options = needsSpec(rule) ? { openapi: createApi(EXAMPLE_SPEC) } : {}
  const found = lint(source, options).find((diagnostic) => diagnostic.rule === rule.id)
  if (!found) throw new Error(`${rule.id} does not report its own example: ${source}`)
  const shown = [
    fence(`${SHELL} ${found.severity}="${found.start}-${found.end}"`, source),
    `> ${prose(found.message)}`,
  ]
  if (!found.fix) return shown
  const unsafe = found.fixKind === 'suggestion'
  const fixed = fixSource(source, resolveOptions(options), { unsafe })
  const title = unsafe ? 'After --fix --unsafe' : 'After --fix'
  return [...shown, fence(`sh title="${title}" frame="code" wrap`, fixed)]
}

function rulePage(rule: DocumentedRule): Page {
  const { id, summary, why, severity, fixable, wrong, right } = rule
  const fix = fixable ? ' Some findings have a [fix](/guides/fixes/).' : ''
  const frontMatter = { title: id, description: summary.replaceAll('`', '') }
  const examples = [
    '## Reported',
    wrong.map((source) => wrongExample(rule, source).join('\n\n')).join('\n\n---\n\n'),
    '## Accepted',
    ...right.map((source) => fence(SHELL, source)),
  ]
  return page(`${RULES_FOLDER}/${id}.md`, frontMatter, [
    prose(summary),
    prose(why),
    ...(needsSpec(rule) ? ['It needs the [`openapi` option](/guides/openapi/).'] : []),
    `Default: **${severity}**.${fix} You can [change or ignore a rule](/${RULES_FOLDER}/#change-a-rule).`,
    ...(wrong.length > 0 ? examples : []),
  ])
}

function group(severity: Severity): string[] {
  const rows = rules
    .filter((rule) => rule.severity === severity)
    .toSorted((a, b) => a.id.localeCompare(b.id, 'en'))
    .map(({ id, summary, fixable }) => [
      `[${code(id)}](/${RULES_FOLDER}/${id}/)`,
      prose(summary),
      fixable ? 'Yes' : '',
    ])
  const { heading, meaning } = GROUPS[severity]
  return [`## ${heading}`, meaning, table(['Rule', 'Finds', 'Fix'], rows)]
}

function indexPage(): Page {
  const frontMatter = {
    title: 'Rules',
    description: 'The mistakes that remark-curl finds in a curl example.',
    sidebar: { label: 'All rules', order: 0 },
  }
  return page(`${RULES_FOLDER}/index.md`, frontMatter, [
    `There are ${rules.length} rules. By default, an error or a warning fails the build.`,
    ...(['error', 'warning', 'info'] as const).flatMap(group),
    '## Change a rule',
    'For one block, write `ignore=insecure-tls` [on its fence](/reference/fence-options/). For all blocks, give the rule another severity, or `"off"`, in the [`rules` option](/reference/options/). A block that breaks one of the error rules gets no tabs, whatever severity you give that rule.',
  ])
}

export const rulePages = (): Page[] => [indexPage(), ...rules.map(rulePage)]
