import type { TypedOption } from '../command.js'
import { dollarsIn, sealForm, unsealForm } from '../dollars.js'
import { cut } from '../field-text.js'
import { type Form, isFilled, type Option, type Row, untouchedOption } from '../form.js'
import {
  DATA_OPTIONS,
  encodingOption,
  pairFault,
  readDataPairs,
  readPairs,
  writePair,
} from '../pairs.js'
import { fitForm, named, type Reading } from './section.js'

/** The options that add to the query, if each of them can be a row. */
function queryOptions(options: readonly TypedOption[]): TypedOption[] {
  const get = named(options, 'get')
  const pairs = get.length > 0 ? named(options, ...DATA_OPTIONS) : named(options, 'url-query')
  return fitForm(pairs) && readDataPairs(pairs) ? [...get, ...pairs] : []
}

function splitUrl(text: string): Pick<Form, 'url' | 'query'> {
  const [address, fragment] = cut(text, '#')
  const [endpoint, search] = cut(address, '?')
  const url = fragment === undefined ? endpoint : `${endpoint}#${fragment}`
  return { url, query: search ? readPairs(search, 'url') : [] }
}

export function readAddress(options: readonly TypedOption[]): Reading<'url' | 'query'> {
  const urls = named(options, 'url').slice(0, 1)
  const { url, query } = splitUrl(urls[0]?.text ?? '')
  const added = queryOptions(options)
  const more = readDataPairs(added.filter(({ name }) => name !== 'get')) ?? []
  return { fields: { url, query: [...query, ...more] }, typed: [...urls, ...added] }
}

/** A query in the URL's field takes the place of the rows. */
export function settleUrl(form: Form): Form {
  if (!form.url.includes('?')) return form
  const sealed = sealForm(form)
  const { url, query } = splitUrl(sealed.url)
  const dollars = { ...form.dollars, ...dollarsIn(form) }
  return unsealForm({ ...sealed, url, query: query.length > 0 ? query : sealed.query }, dollars)
}

function writeUrl(url: string, rows: readonly Row[]): string {
  const pairs = rows.map(writePair)
  const [address, fragment] = cut(url, '#')
  const search = pairs.length > 0 ? `?${pairs.join('&')}` : ''
  return address + search + (fragment === undefined ? '' : `#${fragment}`)
}

export function writeAddress({ url, query, body }: Form, typed: readonly Option[]): Option[] {
  // With a body, --get would move that into the query too.
  const usesGet = named(typed, 'get').length > 0 && body.kind === 'none'
  const carrier = usesGet ? 'data-urlencode' : named(typed, 'url-query')[0]?.name
  const isInUrl = (row: Row): boolean => !carrier || row.origin?.option.name === 'url'
  const rows = query.filter((row) => isFilled(row) && !pairFault(row))
  const text = writeUrl(url, rows.filter(isInUrl))
  const added = rows
    .filter((row) => !isInUrl(row))
    .map((row) => untouchedOption(row) ?? encodingOption(carrier ?? '', row))
  return [
    ...(text === '' ? [] : [{ name: 'url', text }]),
    ...(usesGet && added.length > 0 ? [{ name: 'get' }] : []),
    ...added,
  ]
}
