import type { TextPage } from '../../adapters/text/read.js'
import { lineIndexAt, type Point } from '../../page/lines.js'
import type { Problem } from '../../page/problem.js'
import { maskSecrets } from '../../rules/support/secrets.js'
import { documentedRules as rules } from '../../rules/texts.js'
import type { Edit } from '../../text/diagnostic.js'
import type { Io, Output } from '../io.js'
import { printJson } from '../json-output.js'
import { packageVersion } from '../version.js'
import { withFingerprints } from './fingerprints.js'
import { lineHasher } from './line-hash.js'
import type { Reporter } from './reporter.js'
import { asUri, repositoryPath } from './repository-path.js'

type Place = Pick<Point, 'line' | 'column'>

const levels = { error: 'error', warning: 'warning', info: 'note' } as const

/** In a SARIF message, braces mark a placeholder (§3.11.5) and brackets a link (§3.11.6). */
function plainText(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/(\\*)([[\]])/g, '$1$1\\$2') }
}

function regionOf(start: Place, end: Place): object {
  return {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  }
}

function placeOf({ lines }: TextPage, offset: number): Place {
  const index = lineIndexAt(lines, offset)
  return { line: index + 1, column: offset - (lines[index]?.start ?? 0) + 1 }
}

/** A fix as edits of the file. There are none if the new text could carry a secret. */
function replacementsOf(problem: Problem, page: TextPage): object[] | undefined {
  const fence = page.fences.find((candidate) => candidate === problem.fence)
  if (!fence || !problem.fix) return undefined
  const typed = page.text.slice(fence.start, fence.end)
  const masked = maskSecrets(typed)
  const mayCarrySecret = ({ start, end, text }: Edit): boolean => {
    const span = [start - fence.start, end - fence.start] as const
    return typed.slice(...span) !== masked.slice(...span) || maskSecrets(text) !== text
  }
  if (problem.fix.some(mayCarrySecret)) return undefined
  const lineBreak = (/\r\n?/.exec(typed)?.[0] ?? '\n') + fence.prefix
  return problem.fix.map(({ start, end, text }) => ({
    deletedRegion: regionOf(placeOf(page, start), placeOf(page, end)),
    insertedContent: { text: text.replaceAll('\n', lineBreak) },
  }))
}

// No snippet: it could carry a secret.
function result(
  uri: string,
  problem: Problem,
  partialFingerprints: object,
  page?: TextPage,
): object {
  const { rule, severity, message, start, end } = problem
  const ruleIndex = rules.findIndex(({ id }) => id === rule)
  const artifactLocation = { uri }
  const replacements = page && replacementsOf(problem, page)
  return {
    ruleId: rule,
    ...(ruleIndex >= 0 && { ruleIndex }),
    level: levels[severity],
    message: plainText(message),
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(start, end) } }],
    partialFingerprints,
    ...(replacements && { fixes: [{ artifactChanges: [{ artifactLocation, replacements }] }] }),
  }
}

function driver(): object {
  return {
    name: 'remark-curl',
    version: packageVersion(),
    rules: rules.map(({ id, summary, why, severity }) => ({
      id,
      shortDescription: plainText(summary),
      fullDescription: plainText(why),
      help: plainText(why),
      defaultConfiguration: { level: levels[severity] },
    })),
  }
}

export function sarifReporter(output: Output, io: Io): Reporter {
  const results: object[] = []
  return {
    file({ path }, problems, page): void {
      const file = repositoryPath(path, io)
      const hashOfLine = page && lineHasher(page.lines)
      for (const [problem, fingerprint] of withFingerprints(file, problems)) {
        const fingerprints = {
          'curlBlock/v1': fingerprint,
          // The only one that GitHub reads.
          primaryLocationLineHash: hashOfLine?.(problem.start.line),
        }
        results.push(result(asUri(file), problem, fingerprints, page))
      }
    },
    end(_summary, failures): void {
      const invocation = {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: failures.map((text) => ({
          level: 'error',
          message: plainText(text),
        })),
      }
      printJson(output, {
        $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
        version: '2.1.0',
        runs: [
          {
            tool: { driver: driver() },
            invocations: [invocation],
            columnKind: 'utf16CodeUnits',
            results,
          },
        ],
      })
    },
  }
}
