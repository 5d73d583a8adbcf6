import { readCommands } from '../curl/block.js'
import { isTooLarge } from '../rules/input-limit.js'
import { findForeignCommand, printsAboutCurl } from '../rules/not-curl.js'
import { findSpacedAssignments } from '../rules/support/spaced-assignments.js'
import { type Layout, readLayout } from '../shell/bash/layout.js'
import { continuesCommand } from '../shell/bash/lost-lines.js'
import { readScript } from '../shell/bash/script.js'
import { findSign, hasBareWindowsPath } from '../shell/foreign/signs.js'
import { cleanSource } from './line-ends.js'

const STARTS_REQUEST = /^(?:(?:cat|echo|printf)\b[^|]*\|\s*)?curl(?:\.exe)?(?![!-[\]-~])/
const SETS_VARIABLE = /^(?:export\s+|set\s+"?|\$(?:env:)?)?[A-Za-z_]\w*\s*=/
/** What `curl --version` prints. */
const VERSION_LINE = /^curl \d[\w.-]* \(/m
const DOES_MORE = /\|\s{0,80}(?:sudo|tar|(?:ba|z)?sh)\b|&&[\s\\]{1,80}(?!curl|echo\s*$)[\w.]/

/** A block that does not parse cleanly is judged by how its commands start. */
function looksLikeBrokenRequest({ source, commands }: Layout): boolean {
  const texts = commands.map(({ start, end }) => source.slice(start, end))
  const belongs = (text: string): boolean =>
    STARTS_REQUEST.test(text) ||
    SETS_VARIABLE.test(text) ||
    /^[}\]'"]/.test(text) ||
    continuesCommand('', ` ${text}`)
  return (
    texts.some((text) => STARTS_REQUEST.test(text)) &&
    texts.every(belongs) &&
    !DOES_MORE.test(source)
  )
}

/** Whether a block in another language's fence holds curl requests and nothing else. */
export function isCurlRequest(source: string): boolean {
  if (!source.includes('curl')) return false
  if (isTooLarge(source)) return /^\s*(?:\$ )?curl\s/.test(source)
  const layout = readLayout(cleanSource(source).text)
  if (layout.source.startsWith('#!') || VERSION_LINE.test(source)) return false
  const isDamaged =
    layout.unclosed ??
    layout.tooDeep ??
    layout.slips[0] ??
    findSign(layout) ??
    /curl[^\0-\x7f]/.test(layout.source)
  if (isDamaged && looksLikeBrokenRequest(layout)) return true
  if (layout.unclosed || layout.tooDeep || layout.hasDoubtfulOutput) return false
  const script = readScript(layout)
  const commands = readCommands(script)
  const foreign = findForeignCommand(script)
  // An unquoted `&`, `;` or parenthesis cuts one command into several.
  const isCut =
    foreign &&
    /^(?:\S[&(]|.&[^\s=]+=|\S;[\w-]+=)/s.test(
      layout.source.slice(Math.max(foreign.start - 2, 0), foreign.start + 80),
    )
  const [spaced] = findSpacedAssignments(script)
  if (isCut || spaced || script.problems.length > 0) return looksLikeBrokenRequest(layout)
  return !foreign && commands.length > 0 && !commands.some(printsAboutCurl)
}

/** Whether a block is written for cmd or PowerShell. With lines continued as in bash, it suits none. */
export function isForWindows(source: string): boolean {
  if (isTooLarge(source)) return false
  const { text } = cleanSource(source)
  if (/ \\$/m.test(text)) return false
  const layout = readLayout(text)
  return findSign(layout) !== undefined || hasBareWindowsPath(layout)
}
