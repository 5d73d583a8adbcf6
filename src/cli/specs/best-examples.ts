import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { SpecApi } from '../../openapi/api.js'
import { listOf, nodeOf, textsOf } from '../../openapi/node.js'
import type { Operation } from '../../openapi/operation.js'
import { contentOf } from '../../page/check.js'
import { readExampleOptions } from '../../page/example-options.js'
import { sourceOf } from '../../page/fence.js'
import { readFenceOptions } from '../../page/fence-options.js'
import { withoutMarkers } from '../../page/marker-comments.js'
import { metaOf } from '../../page/meta.js'
import type { Block } from '../../page/model.js'
import type { PageSettings } from '../../page/settings.js'
import { findShownResponses } from '../../page/shown-response.js'
import { processBlock } from '../../pipeline/block.js'
import type { Tab } from '../../pipeline/render.js'
import { isCurlSample, SAMPLE_KEYS } from './find-samples.js'

interface Example {
  readonly operation: Operation
  readonly tabs: readonly Tab[]
  /** Compared in order, and less is better. */
  readonly flaws: readonly number[]
}

/** Many servers read JSON without the header, and the tabs send what the command sends. */
const TOLERATED = 'json-content-type'

/** A body without the header is read as JSON only where the header is inferred. */
function hasInvalidJson(text: string, settings: PageSettings): boolean {
  const { diagnostics } = processBlock(text, { ...settings, inferContentType: true })
  return diagnostics.some(({ rule }) => rule === 'invalid-json')
}

/** Whether the tabs are those of a curl sample that the operation has, beside which they will stand. */
function isOwnSample({ node }: Operation, tabs: readonly Tab[], settings: PageSettings): boolean {
  const samples = SAMPLE_KEYS.flatMap((key) => listOf(node[key])).map(nodeOf)
  return textsOf(samples.filter(isCurlSample).map(({ source }) => source)).some(
    (source) => processBlock(source, settings).tabs.at(-1)?.code === tabs.at(-1)?.code,
  )
}

function isBetter(a: Example, b: Example | undefined): boolean {
  const index = a.flaws.findIndex((flaw, place) => flaw !== b?.flaws[place])
  return !b || (a.flaws[index] ?? 0) < (b.flaws[index] ?? 0)
}

/** Keeps the best example of each operation. Of equal ones, that is the first. */
export class BestExamples {
  readonly byOperation = new Map<Operation, Example>()

  constructor(private readonly api: SpecApi) {}

  add(page: TextPage, settings: PageSettings): void {
    const responses = findShownResponses(page)
    const isMeantToFail = (block: TextBlock): boolean =>
      (readExampleOptions(block).status ?? 0) >= 400 || responses.get(block)?.[0]?.isError === true
    const examples = page.fences
      .filter((block) => !isMeantToFail(block))
      .flatMap((block) => this.read(block, settings) ?? [])
    const counts = new Map<Operation, number>()
    for (const { operation } of examples) counts.set(operation, (counts.get(operation) ?? 0) + 1)
    for (const { operation, tabs, flaws } of examples) {
      // The page with the most examples of an operation is likely to be the one about it.
      const example = { operation, tabs, flaws: [...flaws, -(counts.get(operation) ?? 0)] }
      if (isBetter(example, this.byOperation.get(operation)))
        this.byOperation.set(operation, example)
    }
  }

  private read(block: Block, pageSettings: PageSettings): Example | undefined {
    if (contentOf(block, pageSettings) !== 'requests') return undefined
    const options = readFenceOptions(metaOf(block), pageSettings)
    if (options.noCheck || options.noTabs || options.diagnostics.length > 0) return undefined
    // What the site has turned off still counts here, so that no secret or typo is copied.
    const settings = { ...options.settings, rules: {}, apis: [this.api] }
    const { text } = withoutMarkers(sourceOf(block))
    const processed = processBlock(text, settings)
    const { tabs, diagnostics } = processed
    const [reading, second] = processed.block?.readings ?? []
    const { operation } = (reading && !second && this.api.listed(reading, settings.baseUrls)) || {}
    const warnings = diagnostics.filter(({ severity }) => severity !== 'info')
    if (!operation || tabs.length === 0 || warnings.some(({ rule }) => rule !== TOLERATED)) {
      return undefined
    }
    if (warnings.length > 0 && hasInvalidJson(text, settings)) return undefined
    const lacksBody = this.api.spec.inputsOf(operation).bodies.length > 0 && !reading?.request.body
    const lacksTabs = pageSettings.targets.length - tabs.length
    const flaws = [
      lacksTabs,
      Number(!isOwnSample(operation, tabs, settings)),
      diagnostics.length - warnings.length,
      Number(lacksBody),
      warnings.length,
    ]
    return { operation, tabs, flaws }
  }
}
