import { listOf, type Node, nodeOf, textsOf } from '../../openapi/node.js'
import { METHODS, type Operation } from '../../openapi/operation.js'
import { languagesIn } from '../../page/groups/labels.js'
import type { Tab } from '../../pipeline/render.js'
import { isCurlSample, SAMPLE_KEYS } from './find-samples.js'
import type { Addition } from './insert-samples.js'

/** Whether a sample that the spec has makes the tab superfluous. */
function covers(sample: Node, tab: Tab, tabs: readonly Tab[]): boolean {
  const [lang = '', label = lang] = [...textsOf([sample.lang]), ...textsOf([sample.label])]
  if (label.toLowerCase() === tab.label.toLowerCase()) return true
  // A sample that is labelled `fetch` leaves room for `axios`.
  if (tabs.some((other) => other.label.toLowerCase() === label.toLowerCase())) return false
  if (tab.target === 'curl') return isCurlSample(sample)
  return languagesIn(lang).some((language) => languagesIn(tab.lang).includes(language))
}

/** The tabs in the languages that the operation lacks. Undefined if its samples cannot be seen. */
export function additionFor({ node }: Operation, tabs: readonly Tab[]): Addition | undefined {
  const key = SAMPLE_KEYS.find((name) => name in node) ?? 'x-codeSamples'
  const existing = listOf(node[key]).map(nodeOf)
  if ((key in node && !Array.isArray(node[key])) || existing.some((it) => '$ref' in it)) {
    return undefined
  }
  const samples = tabs
    .filter((tab) => !existing.some((sample) => covers(sample, tab, tabs)))
    .map(({ lang, label, code }) => ({ lang, label, source: code.replace(/\n?$/, '\n') }))
  return { node, key, samples }
}

/** The operation where it stands in the spec's own file, and not behind a `$ref`. */
export function writtenOut({ path, method }: Operation, root: unknown): unknown {
  const item = nodeOf(nodeOf(nodeOf(root).paths)[path])
  const node = METHODS.includes(method)
    ? item[method.toLowerCase()]
    : nodeOf(item.additionalOperations)[method]
  return '$ref' in nodeOf(node) ? undefined : node
}
