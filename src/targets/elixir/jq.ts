// What jq prints, from the terms that `JSON` reads.
import type { Doc } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { call, number, string } from './syntax.js'

const AS_TEXT = `
  def as_text(value) when is_binary(value), do: String.trim_trailing(value, "\\n")
  def as_text(value), do: as_json(value)
`

/** `JSON` cannot indent, and only a module's functions can call themselves. */
export const formatModule = (isRaw: boolean): Doc => `defmodule Format do${isRaw ? AS_TEXT : ''}
  def as_json(map) when map_size(map) > 0 do
    nest("{", Enum.map(map, fn {key, value} -> "#{as_json(key)}: #{as_json(value)}" end), "}")
  end

  def as_json([_ | _] = list), do: nest("[", Enum.map(list, &as_json/1), "]")
  def as_json(value), do: JSON.encode!(value)

  defp nest(open, items, close) do
    inside = items |> Enum.join(",\\n") |> String.replace("\\n", "\\n  ")
    "#{open}\\n  #{inside}\\n#{close}"
  end
end`

export const at = (json: Doc, keys: readonly Key[]): Doc =>
  keys.reduce<Doc>(
    (value, key) =>
      typeof key === 'string'
        ? [value, `[${string(key)}]`]
        : call('Enum.at', [value, number(String(key))]),
    json,
  )
