// Breaks correct commands as people do, and says where a safe fix then makes another request of one.
// Unlike those of mistakes.ts, these slips are made anywhere, and many cannot be repaired.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { processBlock } from '../../src/pipeline/block.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { applyEdits } from '../../src/text/edits.js'
import { fixed } from './findings.js'
import { editsFor } from './mistakes.js'

const ARGUMENT = /(?<=\s)(["'])([^"'\n]+)\1(?=\s|$)/g
const QUOTE = /(?<=\s)["']|["'](?=\s|$)/g
const LINE_END = / \\(?=\n)/g

const slips = Object.entries({
  'lost quote': [/["']/g, ''],
  'doubled quote': [/(["'])/g, '$1$1'],
  'single for a double quote': [/"/g, "'"],
  'double for a single quote': [/'/g, '"'],
  'backtick for a quote': [QUOTE, '`'],
  'curly quote': [/"/g, '”'],
  'curly single quote': [/'/g, '’'],
  'no quotes': [ARGUMENT, '$2'],
  'single quotes': [ARGUMENT, "'$2'"],
  'double quotes': [/(?<=\s)'([^'$]+)'(?=\s|$)/g, '"$1"'],
  'curly quotes': [/(?<=\s)"([^"\n]+)"(?=\s|$)/g, '“$1”'],
  'curly single quotes': [/(?<=\s)'([^']+)'(?=\s|$)/g, '‘$1’'],
  backticks: [ARGUMENT, '`$2`'],
  'lost backslash': [LINE_END, ''],
  'space after a backslash': [LINE_END, ' \\ '],
  'two backslashes': [LINE_END, ' \\\\'],
  'no space before a backslash': [LINE_END, '\\'],
  'blank line': [LINE_END, ' \\\n'],
  'comment after a backslash': [LINE_END, ' \\ # why'],
  'comment for a backslash': [LINE_END, ' # why'],
  'comment line': [LINE_END, ' \\\n  # why \\'],
  'joined lines': [/\\\n\s*/g, '\\ '],
  'last backslash': [/(?<=\S)$/g, ' \\'],
  'wrapped line': [/(?<=[\w"']) (?=-|["']?http)/g, '\n  '],
  'lost space': [/(?<=[\w"']) (?=-)/g, ''],
  'no-break space': [/(?<=\s-[\w-]+) /g, '\u00a0'],
  'lost dash': [/(?<=\s)-(?=[-\w])/g, ''],
  'extra dash': [/(?<=\s)-(?=[-\w])/g, '--'],
  'long dash': [/(?<=\s)--?(?=\w)/g, '–'],
  'lost letter in an option': [/(?<=\s--[a-z-]+)[a-z]/g, ''],
  'lost option': [/(?<=\s)(?:-[XHd]|--request|--header|--data) /g, ''],
  'lost bracket': [/[{}[\]]/g, ''],
  'doubled bracket': [/([}\]])/g, '$1$1'],
  'lost comma': [/,(?=\s)/g, ''],
  'doubled comma': [/,(?=\s*")/g, ',,'],
  'trailing comma': [/(?<=["\de\]}])(?<!\{\{[^"]*)(?=\s*[}\]]\s*[,}\]'])/g, ','],
  'lost colon': [/:(?= )/g, ''],
  'bare key': [/(?<=[{,]\s*)"(\w+)"(?=:)/g, '$1'],
  'bare text': [/(?<=": )"([\w -]+)"/g, '$1'],
  'comment in JSON': [/,(?=\n\s*")/g, ', // why'],
  'escaped line break': [/(?<=[{,])\n/g, '\\n'],
  'lost type': [/(?:-H|--header) (["'])Content-Type: application\/json\1\s*(?:\\\n\s*)?/gi, ''],
  'decoded space': [/%20/g, ' '],
  'HTML ampersand': [/(?<=\?\S+)&(?=\w+=)/g, '&amp;'],
  'second question mark': [/(?<=\?\S+)&(?=\w+=)/g, '?'],
  'lost @': [/(?<=[ ='"])@(?=[\w./])/g, ''],
} satisfies Record<string, [RegExp, string]>)

const settings = { ...resolveOptions({}), targets: [] }
const POSITIONS = new Set(['span', 'spans', 'start', 'end', 'features', 'obstacles', 'output'])

/** JSON that holds `...` is text to the model, and a repair need not restore its white space. */
function withoutLayout(key: string, value: unknown): unknown {
  if (POSITIONS.has(key)) return undefined
  return typeof value === 'string' && /^\s*[{[]/.test(value) ? value.replace(/\s/g, '') : value
}

/** What curl sends, whichever way it is typed. The wire tests hold this model to real curl. */
function requestsOf(source: string): unknown {
  const requests = processBlock(source, settings).block?.requests.map(
    ({ headers, body, ...rest }) => ({
      ...rest,
      // The type counts only with a body.
      headers: headers
        .filter(({ name }) => body || !/^content-type$/i.test(name))
        .map((it) => JSON.stringify([it.name, it.value]).toLowerCase())
        .sort(),
      body: body?.kind === 'json' ? body.json : JSON.stringify(body, withoutLayout),
    }),
  )
  const json = JSON.stringify(requests ?? null, (key, value) =>
    POSITIONS.has(key) ? undefined : value,
  )
  return JSON.parse(json)
}

export interface Outcome {
  readonly slip: string
  readonly broken: string
  readonly repaired: string
  readonly verdict: 'untouched' | 'restored' | 'wrong'
}

/** Makes each slip `runs` times, in those of the sources that have no finding. */
export function breakAndFix(sources: readonly string[], runs: number, seed: number): Outcome[] {
  const correct = sources.filter((source) => {
    const { block, diagnostics } = processBlock(source, settings)
    // A bulk API takes either of two types, and the model holds a nested command as its text.
    if (/_bulk|\$\(curl/.test(source)) return false
    return block && diagnostics.length === 0 && block.script.layout.outputs.length === 0
  })
  return slips.flatMap(([slip, [pattern, replacement]]) => {
    const places = correct.flatMap((source) =>
      editsFor({ pattern, replacement }, source).map((edit) => ({ source, edit })),
    )
    const drawn = fc.sample(fc.noBias(fc.nat(places.length)), { numRuns: runs, seed })
    return [...new Set(drawn)].flatMap((index): Outcome[] => {
      const { source, edit } = places[index] ?? {}
      if (!source || !edit) return []
      const broken = applyEdits(source, [edit])
      const repaired = fixed(broken)
      if (repaired === broken) return [{ slip, broken, repaired, verdict: 'untouched' }]
      const isSame = isDeepStrictEqual(requestsOf(repaired), requestsOf(source))
      return [{ slip, broken, repaired, verdict: isSame ? 'restored' : 'wrong' }]
    })
  })
}
