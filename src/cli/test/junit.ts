import { harmless } from '../../page/frame.js'
import { formatProblem, type Problem } from '../../page/problem.js'
import { characterReference } from '../../text/character-reference.js'
import type { Case } from './report.js'

/** XML 1.0 has no way to write most control characters, or half a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/.+/g, harmless)
    .replace(/[\p{Cs}\ufffe\uffff\r]/gu, '\ufffd')
    .replace(/[&<>"]/g, characterReference)
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(`${value}`)}"`)
    .join('')
}

type Verdict = 'passed' | 'failure' | 'skipped'

/** A finding that is recorded, or too mild to fail the run, does not fail its test case either. */
const verdictOf = ({ outcome, isFailing }: Case): Verdict =>
  isFailing ? 'failure' : outcome.result === 'passed' ? 'passed' : 'skipped'

function testCase(item: Case): string {
  const { file, line, name, outcome, problems } = item
  const time = (outcome.seconds ?? 0).toFixed(3)
  const opening = `    <testcase${attributes({ classname: file, name: `${name} (line ${line})`, file, line, time })}`
  const [first] = problems
  const details = escapeXml(
    problems.map((problem: Problem) => formatProblem(file, problem)).join('\n\n'),
  )
  const reason =
    first?.message ??
    (outcome.result === 'failed' ? 'Its finding is recorded or ignored.' : 'Left out.')
  const children = {
    failure: `<failure${attributes({ type: first?.rule ?? '', message: reason })}>${details}</failure>`,
    skipped: `<skipped${attributes({ message: reason })}/>`,
    passed:
      outcome.uncompared &&
      `<system-out>Not compared: ${escapeXml(outcome.uncompared)}.</system-out>`,
  }
  const child = children[verdictOf(item)]
  return child ? `${opening}>\n      ${child}\n    </testcase>` : `${opening}/>`
}

function totals(cases: readonly Case[], errors: number): string {
  const countOf = (verdict: Verdict): number =>
    cases.filter((it) => verdictOf(it) === verdict).length
  const time = cases.reduce((sum, { outcome }) => sum + (outcome.seconds ?? 0), 0).toFixed(3)
  return attributes({
    tests: cases.length + errors,
    failures: countOf('failure'),
    errors,
    skipped: countOf('skipped'),
    time,
  })
}

/** A suite for each page, and one for the trouble that ended the run. */
export function formatJunit(
  pages: readonly (readonly Case[])[],
  failures: readonly string[],
): string {
  const suite = (name: string, counts: string, cases: readonly string[]): string =>
    `  <testsuite${attributes({ name })}${counts}>\n${cases.join('\n')}\n  </testsuite>\n`
  const suites = pages.flatMap((cases) =>
    cases[0] ? suite(cases[0].file, totals(cases, 0), cases.map(testCase)) : [],
  )
  const errors = failures.map(
    (message) =>
      `    <testcase classname="remark-curl" name="run">\n      <error${attributes({ message })}/>\n    </testcase>`,
  )
  if (errors.length > 0) suites.push(suite('remark-curl', totals([], errors.length), errors))
  const all = totals(pages.flat(), errors.length)
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="remark-curl"${all}>\n${suites.join('')}</testsuites>\n`
}
