import { expect, onTestFinished, test, vi } from 'vitest'
import { Progress } from '../../src/cli/terminal.js'

test.each([
  ['a long run on a terminal', true, 600, '\r2 files\r\x1b[K'],
  ['a short run', true, 50, ''],
  ['a long run in a log', false, 600, ''],
])('progress in %s', (_, isTTY, elapsed, expected) => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const written = []
  const progress = new Progress({ env: {}, stderr: { isTTY, write: (text) => written.push(text) } })
  progress.advance()
  vi.advanceTimersByTime(elapsed)
  progress.advance()
  progress.advance()
  progress.clear()
  expect(written.join('')).toBe(expected)
})
