const STARTS_WITH_ARGUMENT =
  /^\s*(?!curl\.exe)(?:-|\^?['"]?(?:https?:\/\/|localhost\b|[\w-]+\.[\w-]|(?:\$\{?[\w:]+\}?|%\w+%)\/))/i

/** The word `curl` is optional. */
export function withProgramName(typed: string): string {
  return STARTS_WITH_ARGUMENT.test(typed) ? `curl ${typed.trimStart()}` : typed
}

const FENCED = /^(?:[ \t]*\n)*([ \t]*)(`{3,}|~{3,})[^`\n]*\n([\s\S]*)\n[ \t]*\2[`~]*\s*$/

/** The code of a text that is one Markdown fence. */
export function unfenced(text: string): string | undefined {
  const [, indent = '', marker, code] = FENCED.exec(text) ?? []
  const lines = code?.split('\n')
  if (!lines || !marker || lines.some((line) => line.trimStart().startsWith(marker)))
    return undefined
  const indentation = new RegExp(`^[ \\t]{0,${indent.length}}`)
  return lines.map((line) => line.replace(indentation, '')).join('\n')
}

/** The block to paste into a page. Its fence is longer than any run of backticks in it. */
export function markdownBlock(source: string): string {
  const runs = source.match(/`{3,}/g) ?? []
  const fence = '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), 3))
  return `${fence}curl\n${source.trim()}\n${fence}`
}
