// Which response a page shows for which request. When in doubt it pairs nothing, since a wrong pair
// is a false alarm.
import { holdsCurlCommand } from '../pipeline/script/find.js'
import { isTooLarge } from '../rules/input-limit.js'
import { readLayout } from '../shell/bash/layout.js'
import type { Span } from '../text/diagnostic.js'
import { readExampleOptions } from './example-options.js'
import { languageOf, sourceOf } from './fence.js'
import { fenceLabel, holdsProgram, mentionsLanguage } from './groups/labels.js'
import type { Block, Container, Page } from './model.js'
import { readShownJson, type ShownJson } from './shown-json.js'

/** Its span, and those in `json`, count in `sourceOf(block)`. */
export interface ShownResponse<B extends Block = Block> extends Span {
  /** The request's own block, for output that is pasted under the command. */
  readonly block: B
  /** `option`: the fence says `response`. `follows`: nothing stands between it and the request. */
  readonly evidence: 'option' | 'pasted' | 'follows' | 'named'
  /** From the fence option, a status line, or what the page calls the block. */
  readonly status: number | undefined
  /** Whether it shows a failure, by its status or by what the page calls it. */
  readonly isError: boolean
  /** Undefined if the body is missing or is no JSON. */
  readonly json: ShownJson | undefined
  /** Whether anything but a status line and headers is shown. */
  readonly hasBody: boolean
}

const STATUS_LINE =
  /^[ \t]*(?:< )?(?:HTTP(?:\/[\d.]+)? |Status: )([1-5]\d\d)\b.*(?:\n[ \t]*(?:< )?[\w-]+:.*)*(?:\n<[ \t]*$)?/gm
const REQUEST_LINE = /^\s*(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) +\S/
/** Not `[INFO]`, `[1/3]` or a template's `{{`. */
const OPENS_JSON =
  /^(?:\s|(?:\/\/|#).*\n|\.{3})*(?:\{(?![{%])|\[\s*(?:[[\]{"/]|\.{3}|-?\d[\d.]*\s*(?:,|\]\s*$)|true|false|null))/
const CALLS_IT_RESPONSE = /response|\b(?:results?|outputs?|returns?|returned|responds?|reply)\b/i
const NAMES_RESPONSE = /response|\b(?:results?|outputs?|returns)\b|^[1-5]\d\d(?: |$)/i
/** It describes responses in general, or is about something that is sent. */
const CALLS_IT_OTHER =
  /\b(?:formats?|schemas?|structure|types?|definition|payload|request body|config(?:uration)?|webhooks?|callbacks?)\b|(?:response|result|output)[_.]\w/i
const NAMES_REQUEST = /\b(?:request|payload|body|input)\b|\.\w{2,5}$/i
const ERROR_WORD =
  /\b(?:errors?|fail(?:s|ed|ures?)?|invalid|unsuccessful|unauthori[sz]ed|rejected)\b/i
const STATUS_IN_NAME = /(?<![\w.-])[2-5][0-5]\d(?![\w-]|\.\d)/
const STATUS_IN_PROSE =
  /(?<=\b(?:HTTP(?:\/[\d.]+)?|status(?: code)?(?: of)?) `?)[2-5]\d\d\b|\b[2-5]\d\d(?=`? (?:OK|Created|Accepted|No Content|Bad Request|Unauthorized|Forbidden|Not Found|Conflict|response|status|error)\b)/i

/** Whether a block holds a curl command, whatever the `languages` option says. */
export function holdsRequest(block: Block): boolean {
  if (!block.value.includes('curl') || isTooLarge(block.value)) return false
  const isProgram = holdsProgram(block) && !/^\s*(?:\$ )?curl /.test(block.value)
  return !isProgram && holdsCurlCommand(sourceOf(block))
}

/** The sentence that leads to a block. */
export const lastSentence = ({ leadIn }: Block): string =>
  leadIn
    .slice(-400)
    .split(/(?<=[.!?]) +(?=[A-Z])/)
    .at(-1) ?? ''

type Content = Pick<ShownResponse, 'status' | 'json' | 'hasBody'>

/** Of several heads, as `curl -iL` prints them, the last one counts. */
function readContent(source: string, { start, end }: Span, isDeclaredJson: boolean): Content {
  const text = source.slice(start, end)
  const head = [...text.matchAll(STATUS_LINE)].at(-1)
  const bodyStart = head ? head.index + head[0].length : 0
  const body = text.slice(bodyStart)
  const isJson = OPENS_JSON.test(body) || (isDeclaredJson && /^\s*\[/.test(body))
  return {
    status: head && Number(head[1]),
    json: isJson ? readShownJson(source.slice(0, end), start + bodyStart) : undefined,
    hasBody: !/^\s*(?:\.{3})?\s*$/.test(body),
  }
}

/** The comments on the lines right under a command, with blanks for their marks. */
function commentedOutput(source: string, command: Span): [string, Span] | undefined {
  const pattern = /[ \t]*\n\s*?((?:[ \t]*#.*(?:\n|$))+)/y
  pattern.lastIndex = command.end
  const [whole = '', comments = ''] = pattern.exec(source) ?? []
  const plain = comments.replace(
    /^[ \t]*#(?: ?(?:=>|->|→|>))?(?: ?(?:response|output|result|returns):?)?/gim,
    (mark) => ' '.repeat(mark.length),
  )
  if (!/^\s*(?:[{[]|HTTP\/)/.test(plain) || /^\s*\[!code/.test(plain)) return undefined
  const end = command.end + whole.length
  const start = end - comments.length
  return [source.slice(0, start) + plain, { start, end }]
}

function pastedResponses<B extends Block>(block: B): ShownResponse<B>[] {
  const source = sourceOf(block)
  const { outputs, commands } = readLayout(source)
  const texts = [
    ...outputs.map((span): [string, Span] => [source, span]),
    ...commands.flatMap((command) => {
      const commented = commentedOutput(source, command)
      return commented &&
        !outputs.some(({ start }) => start <= commented[1].end && start >= command.end)
        ? [commented]
        : []
    }),
  ]
  return texts
    .map(([text, span]): ShownResponse<B> => {
      const content = readContent(text, span, false)
      return {
        ...span,
        ...content,
        block,
        evidence: 'pasted',
        isError: (content.status ?? 0) >= 400,
      }
    })
    .sort((a, b) => a.start - b.start)
}

const labelOf = (block: Block): string => fenceLabel(block)?.text ?? ''
const without = <Item>(items: readonly Item[], others: readonly Item[]): Item[] =>
  items.filter((item) => !others.includes(item))

/** Whether the headings between the two still belong to the request's endpoint. */
function staysAtEndpoint(request: Block, block: Block): boolean {
  const [first, ...deeper] = without(block.headings, request.headings)
  if (!first) return true
  const isPart = (text: string): boolean =>
    text.length < 60 &&
    (NAMES_RESPONSE.test(text) ||
      /^(?:(?:example|sample|request) ?)*(?:s|payload|body|parameters)?:?$/i.test(text))
  const isUnderResponse = NAMES_RESPONSE.test(first.text)
  return (
    first.depth >= (request.headings.at(-1)?.depth ?? 0) &&
    isPart(first.text) &&
    (isUnderResponse || deeper.every(({ text }) => isPart(text)))
  )
}

/** What the page calls a block and not the request, nearest first. */
function namesOf(block: Block, request: Block): string[] {
  const named = ({ label, name, attributes }: Container): string =>
    label || (/^response/i.test(name) ? `response ${attributes.status ?? ''}` : '')
  const containers = without(block.containers, request.containers).map(named)
  const headings = without(block.headings, request.headings).map(({ text }) => text)
  return [labelOf(block), ...containers.reverse(), ...headings.reverse()].filter(Boolean)
}

function isNamedResponse(names: readonly string[], sentence: string): boolean {
  const decisive = names.find((name) => NAMES_RESPONSE.test(name) || NAMES_REQUEST.test(name))
  if (decisive) return NAMES_RESPONSE.test(decisive) && !CALLS_IT_OTHER.test(decisive)
  return CALLS_IT_RESPONSE.test(sentence) && !CALLS_IT_OTHER.test(sentence)
}

/** Whether a block is the same example in another form: a tab beside the request's own. */
function isAlternative(block: Block, request: Block, isInRun: boolean): boolean {
  const own = without(block.containers, request.containers)
  if (own.some(({ label }) => mentionsLanguage(label))) return true
  const isCode = holdsProgram(block) || !OPENS_JSON.test(block.value)
  const isInOtherTab = own.length > 0 && without(request.containers, block.containers).length > 0
  const isNamed = namesOf(block, request).some((name) => NAMES_RESPONSE.test(name))
  const isTabOfRun = isInRun && (labelOf(block) !== '' || holdsProgram(block))
  return isCode && !isNamed && (isInOtherTab || isTabOfRun)
}

function readResponse<B extends Block>(
  block: B,
  request: B,
  isNext: boolean,
): ShownResponse<B> | undefined {
  const options = readExampleOptions(block)
  const source = sourceOf(block)
  if (options.noCheck || isTooLarge(source)) return undefined
  const span = { start: 0, end: source.length }
  const content = readContent(source, span, languageOf(block).startsWith('json'))
  const names = namesOf(block, request)
  const sentence = lastSentence(block)
  const isNamed = isNamedResponse(names, sentence)
  const isData =
    content.status !== undefined || (content.json !== undefined && !holdsProgram(block))
  const follows =
    isNext &&
    isData &&
    !options.file &&
    (isNamed || !names.some((name) => NAMES_REQUEST.test(name)))
  const isCode =
    (holdsProgram(block) && !content.json) || (REQUEST_LINE.test(source) && !content.status)
  if (!options.isResponse && (isCode || !(follows || isNamed))) return undefined
  const stated =
    names.map((name) => STATUS_IN_NAME.exec(name)).find(Boolean) ?? STATUS_IN_PROSE.exec(sentence)
  const status = options.status ?? content.status ?? (stated ? Number(stated[0]) : undefined)
  return {
    ...span,
    ...content,
    block,
    status,
    evidence: options.isResponse ? 'option' : follows ? 'follows' : 'named',
    isError: status ? status >= 400 : [...names, sentence].some((text) => ERROR_WORD.test(text)),
  }
}

/** `later` are the blocks up to the next request. */
function laterResponses<B extends Block>(request: B, later: readonly B[]): ShownResponse<B>[] {
  const found: ShownResponse<B>[] = []
  let isInRun = true
  let isFirst = true
  let isLost = false
  for (const block of later) {
    isInRun &&= block.followsFence
    const { isResponse } = readExampleOptions(block)
    isLost ||= !staysAtEndpoint(request, block)
    if (!isResponse && (isLost || isAlternative(block, request, isInRun))) continue
    // The end of the request's tab group is all that stands between.
    const followsGroup =
      block.leadIn === '' &&
      block.headings.at(-1) === request.headings.at(-1) &&
      block.containers.length < request.containers.length &&
      without(block.containers, request.containers).length === 0
    const response = readResponse(block, request, isFirst && (isInRun || followsGroup))
    isFirst = false
    if (response) found.push(response)
    // What comes after another command is the output of that one.
    else isLost ||= !OPENS_JSON.test(block.value)
  }
  return found
}

/**
 * For each block with a curl command, the responses that the page shows for it, in order. Pasted
 * output belongs to the command above it, and any other response to the block's last request.
 */
export function findShownResponses<B extends Block>({
  fences,
}: Page<B>): Map<B, ShownResponse<B>[]> {
  const requests = fences.flatMap((block, index) => (holdsRequest(block) ? [{ block, index }] : []))
  return new Map(
    requests.map(({ block, index }, place) => {
      const later = fences.slice(index + 1, requests[place + 1]?.index)
      const pasted = pastedResponses(block)
      const others = laterResponses(block, later)
      // With its output pasted, what follows unnamed is something else.
      const isExtra = ({ evidence }: ShownResponse): boolean =>
        pasted.length > 0 && evidence === 'follows'
      return [block, [...pasted, ...others.filter((response) => !isExtra(response))]]
    }),
  )
}
