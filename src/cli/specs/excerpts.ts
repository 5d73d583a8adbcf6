// The curl samples of a spec or a snippet file, each as a small page, so that they are checked and
// fixed as any page is.
import { readPage, type TextPage } from '../../adapters/text/read.js'
import { apiOfDocument } from '../../config/openapi.js'
import { OwnOperation } from '../../openapi/own-operation.js'
import type { PageSettings } from '../../page/settings.js'
import { findSpecStrings } from './find-samples.js'
import { readOutline } from './outline.js'
import { mapString, type StringMap } from './string-map.js'

export interface Excerpt {
  readonly page: TextPage
  readonly settings: PageSettings
  /** From the page's text to the file. */
  readonly map: StringMap
}

const SNIPPET = /\.(?:sh|bash|curl)$/i
const DATA = /\.(?:ya?ml|json)$/i
/** Also an overlay, Fern's overrides, or one file of a spec that is split. */
const SPEC_KEY =
  /(?:^|")(?:openapi|swagger|overlay|paths)["']?\s*:|x-code-?samples|x-fern-examples|x-readme/im
const SHELLS = ['curl', 'bash', 'sh', 'shell', 'console', 'none']

export const isSampleFile = (path: string, text: string): boolean =>
  SNIPPET.test(path) || (DATA.test(path) && text.includes('curl') && SPEC_KEY.test(text))

function inFence(code: string, lang: string, settings: PageSettings, map: StringMap): Excerpt {
  let marker = '```'
  for (const [run] of code.matchAll(/`{3,}/g)) if (run.length >= marker.length) marker = `${run}\``
  const opening = `${marker}${lang}\n`
  const content = code.replace(/\r?\n$|\r$/, '')
  const offsetOf = (offset: number): number =>
    map.offsetOf(Math.min(Math.max(offset - opening.length, 0), content.length))
  const page = readPage(`${opening}${content}\n${marker}\n`, 'markdown')
  return { page, settings, map: { ...map, offsetOf } }
}

export function findExcerpts(path: string, text: string, given: PageSettings): Excerpt[] {
  // Samples get no tabs, so it is of no concern which ones they would lack.
  const settings = { ...given, targets: [], languages: [...given.languages, ...SHELLS] }
  if (SNIPPET.test(path)) {
    const map = { offsetOf: (offset: number) => offset, encode: String }
    return [inFence(text, /\.curl$/i.test(path) ? 'curl' : 'sh', settings, map)]
  }
  const outline = readOutline(path, text)
  const strings = findSpecStrings(outline)
  const api = strings.length > 0 ? apiOfDocument(path, text, outline.root) : undefined
  const operations = new Map(api?.spec.operations.map((it) => [`${it.method} ${it.path}`, it]))
  const inSpec = { ...settings, apis: api ? [api] : settings.apis }
  return strings.map((string): Excerpt => {
    const { value, kind, under } = string
    const map = mapString(string, text)
    const operation = under && operations.get(`${under.method} ${under.path}`)
    const own = api && operation && new OwnOperation(api, operation, kind === 'sample')
    const bound = own ? { ...settings, apis: [own] } : inSpec
    if (kind === 'sample') return inFence(value, 'shell', bound, map)
    return { page: readPage(value, 'markdown'), settings: bound, map }
  })
}
