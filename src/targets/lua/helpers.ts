// Functions that a program defines when it needs them, by name.
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { upToEnd } from '../write/syntax.js'
import { field, table } from './syntax.js'

export const HELPERS = {
  require_env: `local function require_env(name)
  local value = os.getenv(name)
  assert(value and value ~= "", "Set the " .. name .. " environment variable")
  return value
end`,
  read_file: `local function read_file(path)
  local file = assert(io.open(path, "rb"))
  local content = file:read("a")
  file:close()
  return content
end`,
  write_file: `local function write_file(path, content)
  local file = assert(io.open(path, "wb"))
  assert(file:write(content))
  assert(file:close())
end`,
  run: `local function run(words)
  for index, word in ipairs(words) do
    words[index] = "'" .. word:gsub("'", [['\\'']]) .. "'"
  end
  local pipe = assert(io.popen(table.concat(words, " ")))
  local output = pipe:read("a")
  assert(pipe:close())
  return output
end`,
  // dkjson's own `indent` keeps an array on one line, and orders keys by chance.
  as_json: `local function as_json(value)
  if type(value) ~= "table" or next(value) == nil then
    return json.encode(value)
  end
  local is_array, items = #value > 0, {}
  for key, item in (is_array and ipairs or pairs)(value) do
    table.insert(items, (is_array and "" or json.encode(key) .. ": ") .. as_json(item))
  end
  if not is_array then
    table.sort(items)
  end
  local inside = table.concat(items, ",\\n"):gsub("\\n", "\\n  ")
  return string.format(is_array and "[\\n  %s\\n]" or "{\\n  %s\\n}", inside)
end`,
  as_text: `local function as_text(value)
  return type(value) == "string" and value:gsub("\\n+$", "") or as_json(value)
end`,
  media_type: () =>
    upToEnd('local function media_type(path)', [
      [
        'local types = ',
        table(Object.entries(MEDIA_TYPES).map(([end, type]) => field(end.slice(1), `"${type}"`))),
      ],
      `return types[path:lower():match("%.(%w+)$")] or "${OCTET_STREAM}"`,
    ]),
  follow: `-- By itself, lua-http would hand credentials on to another server.
local function follow(request, timeout)
  request.follow_redirects = false
  local headers, stream = assert(request:go(timeout))
  if not (headers:get(":status"):match("^3") and headers:has("location")) then
    return headers, stream
  end
  stream:shutdown()
  local moved = assert(request:handle_redirect(headers))
  if moved.host ~= request.host or moved.port ~= request.port then
    moved.headers:delete("authorization")
    moved.headers:delete("cookie")
  end
  return follow(moved, timeout)
end`,
}
