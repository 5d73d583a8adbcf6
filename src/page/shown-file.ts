// Which block shows the file that a request reads with `@`.
import { BINARY_FILE } from '../request/multipart.js'
import { readExampleOptions } from './example-options.js'
import { isShellFence } from './fence.js'
import { fenceLabel, holdsProgram } from './groups/labels.js'
import type { Block, Heading, Page } from './model.js'
import { holdsRequest, lastSentence } from './shown-response.js'

const PAYLOAD = /\b(?:payload|body)\b/i
const RESPONSE = /\b(?:responses?|results?|outputs?|returns)\b/i
/** A heading that is one part of an endpoint's section, and not the endpoint's own. */
const PART = /\b(?:requests?|examples?|samples?|curl|usage)\b/i

const plainName = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

const holdsData = (block: Block): boolean =>
  !holdsProgram(block) && !isShellFence(block) && !holdsRequest(block)

function isTitled(block: Block, name: string): boolean {
  const titles = [
    readExampleOptions(block).file,
    fenceLabel(block)?.text,
    block.containers.at(-1)?.label,
  ]
  return titles.some((title) => title && plainName(title) === plainName(name))
}

/** As in "Save this as `pet.json`:". */
function isIntroducedAs(block: Block, name: string): boolean {
  const sentence = lastSentence(block)
  const words = sentence.split(/[\s`'"*(),:]+/).map((word) => plainName(word).replace(/\.$/, ''))
  return (
    name.includes('.') &&
    words.includes(plainName(name)) &&
    !RESPONSE.test(sentence) &&
    holdsData(block)
  )
}

function isPayload(block: Block, request: Block): boolean {
  const heading = block.headings.at(-1)
  const names = [
    fenceLabel(block)?.text,
    block.containers.at(-1)?.label,
    lastSentence(block),
    heading !== request.headings.at(-1) ? heading?.text : '',
  ]
  const name = names.find((text = '') => PAYLOAD.test(text) || RESPONSE.test(text))
  const isData = holdsData(block) && !readExampleOptions(block).isResponse
  return name !== undefined && !RESPONSE.test(name) && isData
}

/** The request's own heading, and the one above where its own is like "Sample request". */
function endpointHeadings({ headings }: Block): (Heading | undefined)[] {
  const [own, above] = headings.toReversed()
  return own && above && PART.test(own.text) ? [own, above] : [own]
}

function findPayload<B extends Block>(fences: readonly B[], request: B): B | undefined {
  const place = fences.indexOf(request)
  for (const heading of endpointHeadings(request)) {
    const isUnder = ({ headings }: B): boolean =>
      heading ? headings.includes(heading) : headings.length === 0
    const payloads = fences.filter((block) => isUnder(block) && isPayload(block, request))
    if (payloads.length === 1) return payloads[0]
    if (payloads.length === 0) continue
    // Where payloads and requests take turns, each request has the one above it.
    const above = fences.slice(0, place)
    const since = above.slice(above.findLastIndex(holdsRequest) + 1)
    const [only, other] = payloads.filter((block) => since.includes(block))
    return other ? undefined : only
  }
  return undefined
}

/** Of several blocks with the file's name, it is the one under the same heading, or the last above. */
export function findShownFile<B extends Block>(
  { fences }: Page<B>,
  request: B,
  file: { readonly name: string; readonly isTheOnlyOne: boolean },
): B | undefined {
  const titled = fences.filter((block) => isTitled(block, file.name) && !holdsRequest(block))
  const nearest = (blocks: readonly B[]): B | undefined =>
    blocks.findLast(({ line }) => line < request.line) ?? blocks[0]
  const near = titled.filter(({ headings }) => headings.at(-1) === request.headings.at(-1))
  const mayBePayload = file.isTheOnlyOne && !BINARY_FILE.test(file.name)
  const introduced = fences.filter((block) => isIntroducedAs(block, file.name))
  return (
    nearest(near) ??
    nearest(titled) ??
    nearest(introduced) ??
    (mayBePayload ? findPayload(fences, request) : undefined)
  )
}
