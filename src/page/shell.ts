// Whether the page says that a block is for Windows, where bash's quotes and backslashes fail.
import { languageOf, WINDOWS_LANGUAGE } from './fence.js'
import { fenceLabel } from './groups/labels.js'
import type { Block } from './model.js'

/** "Maintenance Windows" and "the cmd parameter" are no shells, so the words before must fit. */
const WINDOWS =
  /(?:^|[(/:,|–—-] ?|\b(?:[Oo]n|[Ff]or|[Ii]n|[Uu]nder|[Uu]sing|[Uu]se|[Ww]ith|[Ff]rom|and|or|MS|Microsoft|curl|cURL) )(?:Windows\b|(?<!\/)(?:cmd|CMD|Cmd)(?:\.exe|(?= ?(?:$|[(),:/])| or | and | prompt)))|^windows$/
const SHELL = /\b(?:powershell|pwsh|command prompt)\b/i
const UNIX = /\b(?:linux|mac ?os|mac|unix|wsl2?|bash|zsh|cygwin|msys2?|ubuntu|debian)\b/i
/** A sentence says it only where it introduces the block, as in "On Windows, run:". */
const INTRODUCES =
  /^(?:On|For|In|Using|With|If you(?:'re| are)? (?:on|use|using)) .{0,120}:$|^.{0,30}$/

/** The nearest label, title, lead-in or heading that names a system decides. */
export function isForWindowsReaders(block: Block): boolean {
  if (WINDOWS_LANGUAGE.test(languageOf(block))) return true
  const { containers, headings, leadIn } = block
  const nearestFirst = [
    fenceLabel(block)?.text ?? '',
    INTRODUCES.test(leadIn) ? leadIn : '',
    ...containers.map(({ label }) => label).reverse(),
    ...headings.map(({ text }) => text).reverse(),
  ]
  const named = nearestFirst.find((text) => [WINDOWS, SHELL, UNIX].some((name) => name.test(text)))
  return named !== undefined && !UNIX.test(named)
}
