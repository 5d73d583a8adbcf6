import { formatter } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'
import { elixirPath, elixirRunner } from '../runners/elixir.js'

export const check: FormatCheck = {
  name: 'mix format',
  runtime: elixirRunner.runtime,
  faulty: 'IO.puts( 1 )',
  run: formatter('exs', ['env', elixirPath, 'mix', 'format', 'src/*.exs']),
}
