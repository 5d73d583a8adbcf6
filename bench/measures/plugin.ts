import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { VFile } from 'vfile'
import remarkCurl from '../../dist/index.js'
import { percent, type Row, race } from '../measure.js'
import { page } from '../pages.js'

export function plugin(): Row[] {
  const bare = unified().use(remarkParse).freeze()
  const extended = bare().use(remarkCurl).freeze()
  const text = page(1)
  const tree = bare.parse(text)
  const file = new VFile(text)
  const repeated = (work: () => unknown) => () => Array.from({ length: 50 }, work)
  const [parse, withoutPlugin, withPlugin] = race(
    31,
    repeated(() => bare.parse(text)),
    repeated(() => bare.runSync(tree, file)),
    repeated(() => extended.runSync(tree, file)),
  )
  return [
    [
      'The plugin on a page without curl, over remark-parse',
      percent(withPlugin - withoutPlugin, parse, 2),
      '',
    ],
  ]
}
