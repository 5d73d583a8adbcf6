import { expect, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import { block, URL_OF_PETS } from '../cli/project.js'
import { all, proseOf, textsOf } from './html.js'

export const COMMAND = `curl ${URL_OF_PETS} \\\n  --header 'Accept: text/html' \\\n  --data-urlencode 'name=<b>Rex</b> & *co*'`

export const fence = (info = 'curl', prefix = '') =>
  block(COMMAND, info).replace(/^(?=.)/gm, prefix)

export const LABELS = ['curl', 'node:https *x* "y" <z> a\\b', 'Go']
export const FLAGS = [
  '--targets',
  'curl,fetch,go',
  '--label',
  `fetch=${LABELS[1]}`,
  '--curl-style',
  'preserve',
]

const { tabs } = convertAll(COMMAND, { targets: ['curl', 'fetch', 'go'], curlStyle: 'preserve' })
export const CODES = tabs.map(({ code }) => code.trim())

/** Each has one curl block. Those with "One" are lists of two items, and the tabs belong in the first. */
export const layouts = {
  plain: `Before\n${fence()}After\n`,
  quote: `> Before\n>\n${fence('curl', '> ')}>\n> After\n`,
  'three-spaces': `1. One\n\n${fence('curl', '   ')}\n2. Two\n`,
  'four-spaces': `1. One\n\n${fence('curl', '    ')}\n    After\n\n2. Two\n`,
  'two-spaces': `- One\n\n${fence('curl', '  ')}\n- Two\n`,
  tight: `1. One\n${fence('curl', '   ')}2. Two\n`,
  'tight-with-text': `1. One\n${fence('curl', '   ')}   After\n2. Two\n`,
  'first-in-item': `- ${fence('curl', '  ').trimStart()}  One\n- Two\n`,
  'list-in-quote': `> 1. One\n>\n${fence('curl', '>    ')}>\n> 2. Two\n`,
  'indented-paragraph': `1. Before\n\n   More\n\n${fence('curl', '   ')}\nAfter\n`,
  crlf: `1. One\n${fence('curl', '   ')}   After\n2. Two\n`.replaceAll('\n', '\r\n'),
}

/** `built(name)` is a page's article, and `label` and `panel` select the parts of its tabs. */
export function testLayouts(built, { label, panel }, pages = layouts) {
  test.each(Object.keys(pages))(
    '%s has the tabs, with exactly their code, and its text',
    (name) => {
      const page = built(name)
      expect(textsOf(page, label)).toEqual(LABELS)
      expect(all(page, panel).flatMap((it) => textsOf(it, 'pre'))).toEqual(CODES)
      const prose = proseOf(page)
      expect(prose).not.toMatch(/===|```|\{\{|\d\. |<\/?div/)
      const words = /Before|More|After|One|Two/g
      expect(prose.match(words)).toEqual(pages[name].match(words))
      if (!pages[name].includes('One')) return
      const items = all(page, 'ol')
        .concat(all(page, 'ul'))
        .find((list) => /One/.test(proseOf(list)))
      const [first, second, third] = items.childNodes.filter(({ tagName }) => tagName === 'li')
      expect([all(first, panel).length, proseOf(second).trim(), third]).toEqual([
        3,
        'Two',
        undefined,
      ])
    },
  )
}
