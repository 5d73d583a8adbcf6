import { defineRuntime } from '../../support/runtimes.js'
import { compiledApart } from './support/compiled.js'
import type { Runner } from './support/runner.js'

// Without the flag, the linker would read the thirty libraries that libcurl needs.
const libraries = ['-Wl,--allow-shlib-undefined', '-lcurl']
const strict = ['-Wall', '-Wextra', '-Werror']

export const cRunner: Runner = {
  target: 'c',
  runtime: defineRuntime('libcurl', 'pkg-config', '--exists', 'libcurl'),
  defaultHeaders: { accept: /^\*\/\*$/, 'accept-encoding': /^deflate, gzip/ },
  load: compiledApart('c', (source) => ['cc', '-pipe', ...strict, source, ...libraries]),
}
