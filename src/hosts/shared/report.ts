import { fails, formatProblem, type Problem } from '../../page/problem.js'
import type { PageFile } from '../../page/process.js'
import { fenceFinder, type ParsedPage } from './locate.js'

export interface ReportedPage extends ParsedPage {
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

function describe(problems: readonly Problem[]): string {
  return problems.map((problem) => formatProblem(problem.path ?? '<input>', problem)).join('\n\n')
}

/** Prints the problems that let the build go on, which no host does. */
function printNotices(problems: readonly Problem[], page: string | undefined): void {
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

/** A page of a site. Its report throws for the problems that fail it, and prints the others. */
export function hostFile(page: ReportedPage): PageFile {
  let find: PageFile['locate'] | undefined
  return {
    path: page.path,
    locate(fence) {
      find ??= fenceFinder(page)
      return find(fence)
    },
    report(problems, { failOn }) {
      printNotices(
        problems.filter((problem) => !fails(problem, failOn)),
        page.path,
      )
      const failing = problems.filter((problem) => fails(problem, failOn))
      if (failing.length > 0) throw pageError(describe(failing), page)
    },
  }
}
