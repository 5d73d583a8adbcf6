import { defineRuntime } from '../../support/runtimes.js'
import { compiledApart } from './support/compiled.js'
import type { Runner } from './support/runner.js'

// Without the second flag, the linker would read the thirty libraries that libcurl needs.
const libraries = ['-Wl,--as-needed', '-Wl,--allow-shlib-undefined', '-lcurl', '-lcjson']

export const cRunner: Runner = {
  target: 'c',
  runtime: defineRuntime('libcurl and cJSON', 'pkg-config', '--exists', 'libcurl', 'libcjson'),
  defaultHeaders: { accept: /^\*\/\*$/, 'accept-encoding': /^deflate, gzip/ },
  load: compiledApart('c', (source) => ['cc', '-pipe', '-Wall', '-Werror', source, ...libraries]),
}
