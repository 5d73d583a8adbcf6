// Reads a page into the requests to send, with what the page says about each.
import type { Block as CurlBlock } from '../curl/block.js'
import { linkSteps } from '../curl/chain.js'
import { readJsonPath } from '../curl/jq.js'
import {
  type ExampleOptions,
  isExampleOption,
  readExampleOptions,
} from '../page/example-options.js'
import { isShellFence, languageOf, sourceOf } from '../page/fence.js'
import { readFenceOptions } from '../page/fence-options.js'
import { withoutMarkers } from '../page/marker-comments.js'
import { metaOf, splitMeta } from '../page/meta.js'
import type { Block, Page } from '../page/model.js'
import type { PageSettings } from '../page/settings.js'
import { isForWindowsReaders } from '../page/shell.js'
import { findShownFile } from '../page/shown-file.js'
import { findShownResponses, type ShownResponse } from '../page/shown-response.js'
import type { Request } from '../request/model.js'
import type { Key, Selection } from '../request/selection.js'
import type { Constant, Value } from '../request/value.js'
import type { Filter, Script } from '../shell/bash/script.js'
import type { Span } from '../text/diagnostic.js'
import { pathOf, spelled } from './address.js'
import { readRequests } from './read-requests.js'
import { NotRun } from './stop.js'

export interface Capture {
  /** A name for the rest of the page, or the constant of one `$(curl …)`. */
  readonly into: string | Constant
  /** Undefined for the whole body. */
  readonly keys: readonly Key[] | undefined
  /** Whether a string is taken without its quotes. */
  readonly isRaw: boolean
}

/** One request of a page. Spans count in `sourceOf(block)`. */
export interface Example {
  readonly kind: 'example'
  readonly block: Block
  /** Undefined in a block that cannot be read. */
  readonly request: Request | undefined
  /** As the page writes them. */
  readonly method: string
  readonly path: string
  readonly span: Span
  /** Why it is not sent, whatever the config says. */
  readonly refusal: NotRun | undefined
  readonly noRun: boolean
  readonly status: number | undefined
  readonly captures: readonly Capture[]
  readonly shown: readonly ShownResponse[]
  /** The path in the real response of what the page shows. Undefined where that cannot be told. */
  readonly shownKeys: readonly Key[] | undefined
  shownFile(name: string): string | undefined
}

export type Step = Example | { readonly kind: 'assignment'; readonly constant: Constant }

/** The steps of one block, which stay together in any order. */
export type Steps = readonly Step[]

const ASSIGNS = /^\s*(?:\$ )?(?:export )?[A-Za-z_]\w*=/m
const ONLY_FORMATS = /^(?:json_pp|python3? -m ?json\.tool|jq(?: -[CMSc]+)*(?: '?\.'?)?|less|cat)$/

/** The line of the example's URL. */
export function lineOf({ block, span }: Example): number {
  return block.line + sourceOf(block).slice(0, span.start).split('\n').length
}

export const isExample = (step: Step): step is Example => step.kind === 'example'

function shownKeys(
  { output }: Request,
  filters: readonly Filter[],
  { layout }: Script,
): readonly Key[] | undefined {
  const [filter, next] = filters.filter(
    ({ start, end }) => !ONLY_FORMATS.test(layout.source.slice(start, end)),
  )
  if (output.body !== 'print' || next) return undefined
  const path = filter && readJsonPath(filter, layout.source)
  return filter ? (path?.inEach ? undefined : path?.keys) : []
}

function capturesOnFence({ captures }: ExampleOptions): Capture[] | undefined {
  const read = captures.map((text) => {
    const equals = text.indexOf('=')
    const path = readJsonPath({ words: ['jq', text.slice(equals + 1)], start: 0, end: 0 }, '')
    return path && !path.inEach
      ? { into: text.slice(0, equals), keys: path.keys, isRaw: true }
      : undefined
  })
  return read.every((capture) => capture !== undefined) ? read : undefined
}

/** The build leaves these to the host, but to send the request could be just what was not meant. */
function findMistypedOption(block: Block): NotRun | undefined {
  const items = splitMeta(metaOf(block))
  const mistyped = items.find(
    (item) =>
      /^(?:no[-_]?run\b|captures?=|status=\d)/i.test(item.text) && !isExampleOption(item, items),
  )
  if (!mistyped && capturesOnFence(readExampleOptions(block))) return undefined
  return new NotRun(
    'The fence has a mistyped option. Write no-run, status=404 or capture="PET_ID=.id".',
  )
}

function captureOf({ path, constant }: Selection, { statements }: Script): Capture[] {
  if (!constant) return []
  const isAssigned = statements.some((it) => it.kind === 'definition' && it.constant === constant)
  return [
    { into: isAssigned ? constant.name : constant, keys: path?.keys, isRaw: path?.isRaw ?? true },
  ]
}

function countFiles({ body }: Request): number {
  const countIn = (value: Value): number =>
    value.reduce((sum, part) => {
      if (typeof part === 'string') return sum
      return sum + (part.kind === 'file' ? 1 : 'of' in part ? countIn(part.of) : 0)
    }, 0)
  const contents = body?.kind === 'multipart' ? body.parts : body ? [body] : []
  return countIn(contents.flatMap(({ content }) => content))
}

interface Surroundings {
  readonly page: Page
  readonly block: Block
  readonly shown: readonly ShownResponse[]
  readonly refusal: NotRun | undefined
  /** Moves a span of the request to the block's source. */
  place(span: Span): Span
}

function stepsOf(read: CurlBlock, { page, block, shown, refusal, place }: Surroundings): Step[] {
  const options = readExampleOptions(block)
  const { steps, selections } = linkSteps(read)
  const last = steps.findLast(({ kind }) => kind === 'request')
  const commandStarts = read.script.layout.commands.map((command) => place(command).start)
  const lineOf = (offset: number): number => commandStarts.findLastIndex((start) => start <= offset)
  return steps.flatMap((step): Step[] => {
    if (step.kind !== 'request')
      return step.kind === 'constant' ? [{ ...step, kind: 'assignment' }] : []
    const { request } = step
    const { command, url } = request.spans
    const selection = selections.get(request)
    const isLast = step === last
    const reading = read.readings.findLast(({ call }) => call.start === command.start)
    const prints = reading?.request.spans.url.start === url.start
    const isOwn = (response: ShownResponse): boolean =>
      response.block === block
        ? prints && lineOf(response.start) === lineOf(place(command).start)
        : isLast
    const isTheOnlyOne = countFiles(request) === 1
    return [
      {
        kind: 'example',
        block,
        request,
        method: spelled(request.method),
        path: pathOf(request),
        span: place(url),
        refusal,
        noRun: options.noRun,
        status: isLast ? options.status : undefined,
        captures: [
          ...(selection ? captureOf(selection, read.script) : []),
          ...((isLast && capturesOnFence(options)) || []),
        ],
        shown: shown.filter(isOwn),
        shownKeys: reading ? shownKeys(request, reading.call.filters, read.script) : [],
        shownFile(name: string): string | undefined {
          const file = findShownFile(page, block, { name, isTheOnlyOne })
          return file && `${sourceOf(file)}\n`
        },
      },
    ]
  })
}

function unreadable({ block, refusal, place }: Surroundings): Example {
  return {
    kind: 'example',
    block,
    request: undefined,
    method: 'curl',
    path: '',
    span: place(refusal?.details.span ?? { start: 0, end: 1 }),
    refusal,
    noRun: readExampleOptions(block).noRun,
    status: undefined,
    captures: [],
    shown: [],
    shownKeys: undefined,
    shownFile: () => undefined,
  }
}

/** The blocks of the configured languages that send a request, or assign to a name. */
export function readExamples(page: Page, settings: PageSettings): Steps[] {
  const responses = findShownResponses(page)
  return page.fences.flatMap((block) => {
    const language = languageOf(block)
    const isListed = settings.languages.includes(language)
    const hasRequest = isListed && (language === 'curl' || responses.has(block))
    const mayAssign =
      (isListed || isShellFence(block)) && !responses.has(block) && ASSIGNS.test(block.value)
    if (!hasRequest && !mayAssign) return []
    const options = readFenceOptions(metaOf(block), settings)
    if (options.noCheck || isForWindowsReaders(block)) return []
    const { text, restore } = withoutMarkers(sourceOf(block))
    const { block: read, refusal, asTyped } = readRequests(text, options.settings)
    const place = (span: Span): Span => {
      const { start, end } = restore({ ...asTyped(span), rule: '', severity: 'info', message: '' })
      return { start, end }
    }
    const shown = responses.get(block) ?? []
    const around = { page, block, shown, refusal: refusal ?? findMistypedOption(block), place }
    const steps = read ? stepsOf(read, around) : []
    return [hasRequest && refusal && !steps.some(isExample) ? [unreadable(around)] : steps]
  })
}
