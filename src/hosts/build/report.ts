import type { Fence } from '../../page/fence.js'
import type { Finding } from '../../page/finding.js'
import { fails, formatProblem, type Problem, placeFindings } from '../../page/problem.js'
import type { Project } from '../../page/project.js'
import { fenceFinder, type Page } from './locate.js'

interface FileProblem extends Problem {
  readonly path: string
}

export interface ReportedPage extends Page {
  readonly printsStack?: boolean | undefined
}

/** Fails a page. The text says it all, because hosts differ in what else they print. */
function pageError(message: string, { printsStack }: ReportedPage): Error {
  const error = Object.defineProperty(new Error(message), 'name', { value: 'CurlBlockError' })
  // Our stack is of no use to the author of a page, and would bury the message.
  error.stack = printsStack
    ? '`npx remark-curl check` lists the problems of all pages.'
    : `${error}`
  return error
}

/** A large site has hundreds of infos, which would bury the rest of the build's log. */
const MOST_INFOS = 10
const MORE_INFOS = 'remark-curl prints no further infos. `npx remark-curl check` lists them all.'
let infosSeen = 0

// Hosts compile a page two or three times in one build.
const lastPrinted = new Map<string | undefined, string>()

function placeOnDisk<F extends Fence>(
  findings: readonly Finding<F>[],
  page: Page,
  lineOf: (fence: F) => number,
): FileProblem[] {
  if (findings.length === 0) return []
  const byFence = new Map<F, Finding<F>[]>(findings.map(({ fence }) => [fence, []]))
  for (const finding of findings) byFence.get(finding.fence)?.push(finding)

  const find = fenceFinder(page)
  return [...byFence].flatMap(([fence, inFence]) => {
    const { path, lines, line } = find(fence, lineOf(fence))
    return placeFindings(inFence, lines, () => line).map((problem) => ({ ...problem, path }))
  })
}

function describe(problems: readonly FileProblem[]): string {
  return problems.map((problem) => formatProblem(problem.path, problem)).join('\n\n')
}

/** Prints the problems that let the build go on, which no host does. */
function printNotices(problems: readonly FileProblem[], page: string | undefined): void {
  const text = describe(problems)
  const before = lastPrinted.get(page)
  lastPrinted.set(page, text)
  if (text === before) return

  const hadRoom = infosSeen <= MOST_INFOS
  // A page that comes again with other problems was edited in a dev server, and shows them all.
  const shown = problems.filter(
    ({ severity }) => severity !== 'info' || before !== undefined || ++infosSeen <= MOST_INFOS,
  )
  if (shown.length > 0) console.warn(`\n${describe(shown)}\n`)
  if (hadRoom && infosSeen > MOST_INFOS) console.warn(`${MORE_INFOS}\n`)
}

/** Throws for the problems that fail the page, and prints the others. The baseline's pass. */
export function reportFindings<F extends Fence>(
  findings: readonly Finding<F>[],
  page: ReportedPage,
  lineOf: (fence: F) => number,
  { settings: { failOn }, baseline }: Project,
): void {
  const problems = placeOnDisk(findings, page, lineOf).filter(
    (problem) => !baseline.has(problem.path, problem),
  )
  const notices = problems.filter((problem) => !fails(problem, failOn))
  printNotices(notices, page.path)

  const failing = problems.filter((problem) => fails(problem, failOn))
  if (failing.length > 0) throw pageError(describe(failing), page)
}
