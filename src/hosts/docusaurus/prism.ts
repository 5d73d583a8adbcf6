import { targets } from '../../targets/index.js'
import { highlightedAs } from '../shared/transform.js'

const PRISM_NAMES: Readonly<Record<string, string>> = {
  bat: 'batch',
  cmd: 'batch',
  'objective-c': 'objc',
}

/** What Docusaurus brings along. Some are aliases without a file, and would fail in the list. */
const BUILT_IN = ['c', 'go', 'js', 'json', 'kotlin', 'objc', 'python', 'rust', 'swift', 'yaml']

export function prismName(lang: string): string {
  return PRISM_NAMES[lang] ?? lang
}

/**
 * The site's `additionalLanguages`, with those of all targets, since a fence may name any.
 * Docusaurus loads them in this order and resolves no dependency.
 */
export function withPrismLanguages(ofSite: readonly string[] = []): string[] {
  const ours = targets
    .map(({ lang }) => prismName(highlightedAs(lang)))
    .filter((name) => !BUILT_IN.includes(name) && name !== 'http')
  // PHP builds on markup-templating. HTTP colours a body with the languages loaded before it.
  return [...new Set(['markup-templating', ...ours, ...ofSite, 'http'])]
}
