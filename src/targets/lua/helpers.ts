// Functions that a program defines when it needs them, by name.
import type { Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { upToEnd } from '../write/syntax.js'
import { field, table } from './syntax.js'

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
  // dkjson's own `indent` keeps an array on one line, and orders keys by chance.
  as_json: (): Doc =>
    upToEnd('local function as_json(value)', [
      upToEnd('if type(value) ~= "table" or next(value) == nil then', [
        'return json.encode(value)',
      ]),
      'local is_array, items = #value > 0, {}',
      upToEnd('for key, item in (is_array and ipairs or pairs)(value) do', [
        'table.insert(items, (is_array and "" or json.encode(key) .. ": ") .. as_json(item))',
      ]),
      upToEnd('if not is_array then', ['table.sort(items)']),
      'local inside = table.concat(items, ",\\n"):gsub("\\n", "\\n  ")',
      'return string.format(is_array and "[\\n  %s\\n]" or "{\\n  %s\\n}", inside)',
    ]),
  as_text: (): Doc =>
    upToEnd('local function as_text(value)', [
      'return type(value) == "string" and value:gsub("\\n+$", "") or as_json(value)',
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
