import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeText, encodeText } from '../../src/files/encoding.js'

test('any bytes that can be read are written back unchanged', () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf, 1], [0xff, 0xfe, 1, 1], [0xfe, 0xff])
  const survives = fc.property(marks, fc.uint16Array(), (mark, units) => {
    const bytes = Buffer.concat([Buffer.from(mark), Buffer.from(units.buffer)])
    fc.pre(mark.length > 0 || !/^(?:fffe0000|0000feff)/.test(bytes.toString('hex')))
    expect(encodeText(decodeText(bytes))).toEqual(bytes)
  })
  fc.assert(survives, { seed: 5, numRuns: 1000 })
})

test('Windows-1252 has its own punctuation, and refuses what it cannot hold', () => {
  const content = decodeText(Buffer.from([0x80, 0x93, 0xe9, 0x9f]))
  expect(content.text).toBe('€“éŸ')
  expect(() => encodeText({ ...content, text: '☃' })).toThrow('Save the file as UTF-8.')
})

test('UTF-32 is refused, not misread', () => {
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 0x41, 0, 0, 0]))).toThrow('UTF-32')
})
