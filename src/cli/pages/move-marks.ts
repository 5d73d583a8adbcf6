// A fix may add or remove lines, and the fence's line marks have to go along.

import type { ScannedFence } from '../../adapters/text/fence.js'
import type { TextPage } from '../../adapters/text/read.js'
import { movedMark } from '../../page/line-marks.js'
import { splitMeta } from '../../page/meta.js'
import { type LineMap, mapToCurl } from '../../pipeline/line-map.js'
import type { Edit } from '../../text/diagnostic.js'

const wordsOf = (line: string): string => line.replace(/[^\p{L}\p{N}]/gu, '')
const isComment = (line: string): boolean => /^\s*(?:#|\/\/)/.test(line)

/** A fix keeps the order of the lines and how each begins, but for the comments that it moves up. */
function mapToFixed(source: string, fixed: string): LineMap {
  const [before, after] = [source.split('\n'), fixed.split('\n')]
  if (source === fixed) return (line) => [line]
  let next = 0
  const places = before.map((line) => {
    const words = wordsOf(line)
    const isSame = (other: string): boolean => {
      const own = wordsOf(other)
      if (isComment(other) !== isComment(line)) return false
      return own === words || (own !== '' && words.startsWith(own))
    }
    const found = after.findIndex((other, index) => index >= next && isSame(other))
    // A line whose words were repaired stands where the next one is due.
    const due = after.findIndex((other, index) => index >= next && !isComment(other))
    const place = found >= 0 || isComment(line) || words === '' ? found : due
    if (place >= 0) next = place + 1
    return place < 0 ? [] : [place + 1]
  })
  return (line) => places[line - 1] ?? []
}

/** The edits to the opening line, for code that was fixed and then perhaps normalized. */
export function moveMarks(
  page: TextPage,
  fence: ScannedFence,
  fixed: string,
  code: string,
): Edit[] {
  const opening = page.lines[fence.line - 1]
  if (!opening) return []
  const start = fence.start + fence.marker.length
  const info = page.text.slice(start, opening.start + opening.text.length)
  if (!/\d/.test(info)) return []
  const toFixed = mapToFixed(fence.value, fixed)
  const toCode = code === fixed ? undefined : mapToCurl(fixed, code)
  const map: LineMap = (line) => (toCode ? toFixed(line).flatMap(toCode) : toFixed(line))
  // A mark may be attached to the language.
  return splitMeta(info.replace(/^\s*[\w-]+/, (name) => ' '.repeat(name.length))).flatMap(
    (item) => {
      const text = movedMark(item.text, fence.value, map)
      return text === item.text ? [] : { start: start + item.start, end: start + item.end, text }
    },
  )
}
