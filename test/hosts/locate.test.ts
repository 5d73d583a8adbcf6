import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fenceFinder } from '../../src/hosts/shared/locate.js'

const fence = { lang: 'curl', meta: 'title="a"', value: 'curl --bad' }
const block = '```curl title="a"\ncurl --bad\n```\n'

function onDisk(text, name = 'page.md', folder = mkdtempSync(join(tmpdir(), 'remark-curl-'))) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

test('finds a fence after front matter that the host has cut off', () => {
  const path = onDisk(`\uFEFF---\ntitle: A\n---\n\n${block}`.replaceAll('\n', '\r\n'))
  expect(fenceFinder({ path, source: block })({ ...fence, line: 1 })).toMatchObject({
    path,
    line: 5,
  })
})

test('tells equal fences apart when the host has dropped lines between them', () => {
  const find = fenceFinder({ path: onDisk(`\n${block}\n\n\n${block}`), source: block + block })
  expect([find({ ...fence, line: 1 }).line, find({ ...fence, line: 4 }).line]).toEqual([2, 8])
})

test('follows includes, also when they form a circle', () => {
  const path = onDisk('Text\n<include>part.md</include>\n')
  const part = onDisk(`<include>page.md</include>\n${block}`, 'part.md', join(path, '..'))
  const find = fenceFinder({ path, source: `Text\n\n\n${block}`, include: /<include>(.*?)</g })
  expect(find({ ...fence, line: 4 })).toMatchObject({ path: part, line: 2 })
})

test('falls back on the parsed text for a page that is on no disk', () => {
  const find = fenceFinder({ path: undefined, source: `\n${block}` })
  expect(find({ ...fence, line: 2 })).toMatchObject({ path: '<input>', line: 2 })
})
