import { parse } from 'parse5'

const attribute = (node, wanted) => node.attrs?.find(({ name }) => name === wanted)?.value ?? ''

/** Takes `tag`, `.class` and `[role]`. */
const matches = (node, selector) =>
  selector === node.tagName ||
  selector === `[${attribute(node, 'role')}]` ||
  attribute(node, 'class')
    .split(' ')
    .some((name) => selector === `.${name}`)

export const all = (node, selector) =>
  (node.childNodes ?? []).flatMap((child) => [
    ...(matches(child, selector) ? [child] : []),
    ...all(child, selector),
  ])

export const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('')

export const textsOf = (node, selector) => all(node, selector).map((it) => textOf(it).trim())

/** The words outside code blocks, in which markup that the generator did not understand shows. */
export const proseOf = (node) =>
  node.tagName === 'pre' ? ' ' : (node.value ?? (node.childNodes ?? []).map(proseOf).join(''))

export const articleOf = (html) => all(parse(html), 'article')[0]
