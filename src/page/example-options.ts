// The fence options that tie a request to its response and its files, and steer `remark-curl test`.
// Hosts and other plugins use some of these names too, so an item is ours only in its own shape.
import type { Fence } from './fence.js'
import { isTitleWord, type MetaItem, metaOf, splitMeta } from './meta.js'

export interface ExampleOptions {
  readonly noRun: boolean
  readonly noCheck: boolean
  readonly isResponse: boolean
  /** From `status=404` on a request, or `response=404` on a response. */
  readonly status: number | undefined
  /** Each `NAME=.path`, as it is typed. */
  readonly captures: readonly string[]
  readonly file: string | undefined
}

const STATUS = /^[1-5]\d\d$/
const FLAGS = /^no-(?:check|tabs)$/

/** Whether the item is kept from the host. `file=` is not, since code-import plugins read it. */
export function isExampleOption(item: MetaItem, items: readonly MetaItem[]): boolean {
  const { name, value } = item
  if (value !== undefined) {
    if (name === 'capture') return /^[A-Za-z_]\w*=\./.test(value)
    return (name === 'status' || name === 'response') && STATUS.test(value)
  }
  // In `json Example response`, it is a word of the title.
  const isOtherWord = (other: MetaItem): boolean =>
    other !== item && isTitleWord(other) && !FLAGS.test(other.text) && !other.text.startsWith('[')
  return name === 'no-run' || (name === 'response' && !items.some(isOtherWord))
}

export function readExampleOptions(fence: Fence): ExampleOptions {
  const items = splitMeta(metaOf(fence))
  const own = items.filter((item) => isExampleOption(item, items))
  const status = own.find(({ value = '' }) => STATUS.test(value))?.value
  return {
    noRun: own.some(({ name }) => name === 'no-run'),
    noCheck: items.some(({ text }) => text === 'no-check'),
    isResponse: own.some(({ name }) => name === 'response'),
    status: status === undefined ? undefined : Number(status),
    captures: own.flatMap(({ name, value = '' }) =>
      name === 'capture' ? value.split(/[,\s]+(?=[A-Za-z_]\w*=\.)/) : [],
    ),
    file: items.find(({ name }) => name === 'file')?.value,
  }
}
