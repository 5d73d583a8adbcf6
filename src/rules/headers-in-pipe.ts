import type { Argument } from '../curl/arguments.js'
import type { Reading } from '../curl/request.js'
import type { Filter } from '../shell/bash/script.js'
import type { Rule } from './rule.js'
import { removeFlag } from './support/rewrite.js'

const JSON_READER =
  /^(?:(?:go)?jq|jaq|fx|jless|json_pp|json_reformat|python[\d.]* -m ?json\.tool)(?: |$)/
const READS_TEXT = /^-[A-Za-z]*[Rn][A-Za-z]*$|^--(?:raw|null)-input$|^--raw$/

function parsesJson({ words }: Filter): boolean {
  return JSON_READER.test(words.join(' ')) && !words.some((word) => READS_TEXT.test(word))
}

/** The option with which curl prints headers where the body goes. */
function findPrinter({ args, call, request }: Reading, source: string): Argument | undefined {
  const dump = args.last('dump-header')
  if (dump && /^(?:-|\/dev\/stdout)$/.test(dump.value.text)) return dump
  const joinsErrors = call.redirections.some(({ start }) => source.startsWith('2>&1', start))
  if (joinsErrors && args.isOn('verbose')) return args.flag('verbose')
  if (request.output.body !== 'print' && args.isOn('output')) return undefined
  return args.flag('include') ?? args.flag('show-headers') ?? args.flag('head')
}

export const headersInPipe: Rule = {
  id: 'headers-in-pipe',
  severity: 'warning',
  fixable: true,
  triggers: ['include', 'show-headers', 'head', 'dump-header', 'verbose'],
  *checkRequest(reading, { source }) {
    const { call } = reading
    const [filter] = call.filters
    const printer = filter && parsesJson(filter) && findPrinter(reading, source)
    if (!printer) return
    const isIncluded = printer.name === 'include' || printer.name === 'show-headers'
    yield {
      span: printer,
      message: `\`--${printer.name}\` puts the response's headers into the pipe, where \`${filter.words[0]}\` expects JSON and stops. Remove one of the two.`,
      fix: isIncluded ? removeFlag(printer, call, source) : undefined,
      // The headers may be what the example is about.
      fixKind: 'suggestion',
    }
  },
}
