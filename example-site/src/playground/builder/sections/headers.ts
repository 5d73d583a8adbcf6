import type { TypedOption } from '../command.js'
import { masked } from '../field-text.js'
import { type Form, type Option, type Row, rowFrom, untouchedOption } from '../form.js'
import { named, type Reading } from './section.js'

/** `Name;` sends an empty header. `Name:` removes one, which a row cannot say. */
const HEADER = /^([^\s:;@][^:;]*)(?::\s*(\S.*)|;)$/

export function readHeader({ name, text = '', fitsForm }: TypedOption): Row | undefined {
  const [, header, value = ''] = (name === 'header' && fitsForm && HEADER.exec(text)) || []
  return header === undefined ? undefined : rowFrom({ name, text }, header, value)
}

/** People type the colon after a name out of habit. */
export const headerName = ({ name }: Row): string => name.trim().replace(/\s*:$/, '')

export function headerFault(row: Row): string | undefined {
  if (untouchedOption(row)) return undefined
  const name = headerName(row)
  if (name === '') return 'it has no name'
  const [character] = /[^\w!#$%&'*+.^`|~\0-]/u.exec(masked(name)) ?? []
  if (character)
    return `a name cannot hold ${/\s/.test(character) ? 'a space' : `\`${character}\``}`
  return row.value.includes('\n') ? 'a header cannot hold a line break' : undefined
}

export function writeHeader(row: Row): Option {
  const value = row.value.trim()
  return { name: 'header', text: headerName(row) + (value === '' ? ';' : `: ${value}`) }
}

export const isContentType = (row: Row): boolean => /^content-type$/i.test(headerName(row))

export function readHeaders(options: readonly TypedOption[]): Reading<'headers'> {
  const typed = named(options, 'header').filter(readHeader)
  return { fields: { headers: typed.flatMap((option) => readHeader(option) ?? []) }, typed }
}

export function writeHeaders({ headers }: Form): Option[] {
  return headers
    .filter((row) => !headerFault(row))
    .map((row) => untouchedOption(row) ?? writeHeader(row))
}
