import { cut, masked } from './field-text.js'
import { type Option, type Row, rowFrom, untouchedOption } from './form.js'

export const DATA_OPTIONS = ['data', 'data-ascii', 'data-binary', 'data-raw', 'data-urlencode']

/** Leaves alone what is not UTF-8, such as `%E9`. */
function decode(text: string): string {
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
}

/** Percent-encodes all but variables, placeholders and what is harmless in a query. */
function encode(text: string): string {
  return masked(text)
    .replace(/\0+|[^\0\w.~,:/@*-]+/g, (run: string, start: number) =>
      run.startsWith('\0')
        ? text.slice(start, start + run.length)
        : encodeURIComponent(run.toWellFormed()),
    )
    .replace(/%24(?=[a-z])/g, '$')
}

export function pairFault(row: Row): string | undefined {
  return row.name === '' && !untouchedOption(row) ? 'it has no name' : undefined
}

/** A row as it stands in a URL. The half that was not edited keeps its spelling. */
export function writePair({ name, value, origin }: Row): string {
  if (origin?.option.name !== 'url') return `${encode(name)}=${encode(value)}`
  const [typedName, typedValue] = cut(origin.option.text ?? '', '=')
  const key = name === origin.name ? typedName : encode(name)
  if (value !== origin.value) return `${key}=${encode(value)}`
  return typedValue === undefined ? key : `${key}=${typedValue}`
}

/** The rows of `a=1&b=2`, which stands in the option `name`. */
export function readPairs(text: string, name: string): Row[] {
  return text.split('&').map((pair) => {
    const [key, value = ''] = cut(pair, '=')
    return rowFrom({ name, text: pair }, decode(key), decode(value))
  })
}

/** The rows of some data options, unless one of them is anything but `name=value`. */
export function readDataPairs(options: readonly Option[]): Row[] | undefined {
  const rows = options.flatMap(({ name, text = '' }) => {
    if (name !== 'data-urlencode' && name !== 'url-query') return readPairs(text, name)
    const [key, value = ''] = cut(text, '=')
    return rowFrom({ name, text }, decode(key), value)
  })
  const isPair = ({ origin }: Row): boolean => /^[^\s=@{<"+]+=/.test(origin?.option.text ?? '')
  return rows.every(isPair) ? rows : undefined
}

/** For the options with which curl encodes the value, but not the name. */
export function encodingOption(name: string, row: Row): Option {
  return { name, text: `${encode(row.name).replaceAll('@', '%40')}=${row.value}` }
}
