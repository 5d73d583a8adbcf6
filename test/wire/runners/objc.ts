import { defineRuntime, once, probe } from '../../support/runtimes.js'
import { compiledApart } from './support/compiled.js'
import type { Runner } from './support/runner.js'

const config = (option: string): string[] => probe('gnustep-config', option)?.split(/\s+/) ?? []
const flags = once(() => [...config('--objc-flags'), '-O0', '-g0', ...config('--base-libs')])

export const objcRunner: Runner = {
  target: 'objc',
  runtime: defineRuntime('GNUstep', 'gnustep-config', '--base-libs'),
  defaultHeaders: {},
  load: compiledApart('m', (source) => ['gcc', '-std=gnu11', source, ...flags()]),
}
