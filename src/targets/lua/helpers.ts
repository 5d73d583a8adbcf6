// Functions that a program defines when it needs them, by name.
import type { Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { field, table, upToEnd } from './syntax.js'

export const HELPERS = {
  require_env: (): Doc =>
    upToEnd('local function require_env(name)', [
      'local value = os.getenv(name)',
      'assert(value and value ~= "", "Set the " .. name .. " environment variable")',
      'return value',
    ]),
  read_file: (): Doc =>
    upToEnd('local function read_file(path)', [
      'local file = assert(io.open(path, "rb"))',
      'local content = file:read("a")',
      'file:close()',
      'return content',
    ]),
  write_file: (): Doc =>
    upToEnd('local function write_file(path, content)', [
      'local file = assert(io.open(path, "wb"))',
      'assert(file:write(content))',
      'assert(file:close())',
    ]),
  run: (): Doc =>
    upToEnd('local function run(words)', [
      upToEnd('for index, word in ipairs(words) do', [
        `words[index] = "'" .. word:gsub("'", [['\\'']]) .. "'"`,
      ]),
      'local pipe = assert(io.popen(table.concat(words, " ")))',
      'local output = pipe:read("a")',
      'assert(pipe:close())',
      'return output',
    ]),
  media_type: (): Doc =>
    upToEnd('local function media_type(path)', [
      [
        'local types = ',
        table(Object.entries(MEDIA_TYPES).map(([end, type]) => field(end.slice(1), `"${type}"`))),
      ],
      `return types[path:lower():match("%.(%w+)$")] or "${OCTET_STREAM}"`,
    ]),
  follow: (): Doc => [
    '-- By itself, lua-http would hand credentials on to another server.\n',
    upToEnd('local function follow(request, timeout)', [
      'request.follow_redirects = false',
      'local headers, stream = assert(request:go(timeout))',
      upToEnd('if not (headers:get(":status"):match("^3") and headers:has("location")) then', [
        'return headers, stream',
      ]),
      'stream:shutdown()',
      'local moved = assert(request:handle_redirect(headers))',
      upToEnd('if moved.host ~= request.host or moved.port ~= request.port then', [
        'moved.headers:delete("authorization")',
        'moved.headers:delete("cookie")',
      ]),
      'return follow(moved, timeout)',
    ]),
  ],
}
