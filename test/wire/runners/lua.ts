import { defineRuntime } from '../../support/runtimes.js'
import { interpreted } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

// Debian has lua-http up to Lua 5.3, but a library that it needs only in the folder of 5.2.
const lua = ['lua5.3', '-e', 'package.path = package.path .. ";/usr/share/lua/5.2/?.lua"'] as const

export const luaRunner: Runner = {
  target: 'lua',
  runtime: defineRuntime('Lua with lua-http', ...lua, '-e', 'require("http.request")'),
  defaultHeaders: { 'user-agent': /^lua-http\//, te: /^gzip, deflate$/ },
  load: interpreted('lua', lua),
}
