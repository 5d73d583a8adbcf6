// Which names shell code treats as its own variables. It also reads code that does not parse.
import { readLayout } from './layout.js'
import { lineEnd, matchAt } from './offsets.js'

/** Each name that is set or expanded, with the code after the `=` of each assignment to it. */
export type ShellVariables = ReadonlyMap<string, readonly string[]>

const ASSIGNS =
  /(?:^[ \t]*|\b(?:export|local|readonly) +)(\w+)=|\bfor +(\w+) +in\b|\bread +(?:-\w+ +)*([\w ]+)/gm
const TOKEN = /\\.|\$\{?([A-Za-z_]\w*)|\$\(|[)'"]|(?<!\S)#|(?<!<)<<-?[ \t]*(['"\\]?)\w/gs
const IN_HEREDOC = /(?<!\\)\$\{?([A-Za-z_]\w*)/g
const LONGEST_VALUE = 4000
const MOST_VALUES = 8

/** Each name that `code` sets, and where what it is set to starts. */
export function* findAssignments(code: string): Iterable<[name: string, valueStart: number]> {
  for (const { index, 0: typed, 1: set, 2: looped, 3: read } of code.matchAll(ASSIGNS)) {
    for (const name of (set ?? looped ?? read ?? '').split(' ')) yield [name, index + typed.length]
  }
}

/** The names that the shell fills in, which leaves out single quotes and quoted heredocs. */
function* expandedNames(command: string): Iterable<string> {
  const open: string[] = []
  for (let found = matchAt(TOKEN, command, 0); found; ) {
    const { index, 0: token, 1: name, 2: delimiterQuote } = found
    const isQuoted = open.at(-1) === '"'
    let next = index + token.length
    if (name) yield name
    else if (token === '$(' || (token === '"' && !isQuoted)) open.push(token)
    else if (token === (isQuoted ? '"' : ')')) open.pop()
    else if (!isQuoted && token === "'") next = command.indexOf("'", next) + 1 || command.length
    else if (!isQuoted && token === '#') next = lineEnd(command, next)
    else if (!isQuoted && delimiterQuote !== undefined) {
      const body = delimiterQuote ? '' : command.slice(lineEnd(command, next))
      for (const [, inBody = ''] of body.matchAll(IN_HEREDOC)) yield inBody
      return
    }
    found = matchAt(TOKEN, command, next)
  }
}

export function findShellVariables(blocks: readonly string[]): ShellVariables {
  const variables = new Map<string, string[]>()
  const valuesOf = (name: string): string[] => {
    const values = variables.get(name) ?? []
    variables.set(name, values)
    return values
  }
  for (const block of blocks.filter((code) => /[$=]/.test(code))) {
    const { commands, unclosed } = readLayout(block)
    for (const { start, end } of commands) {
      // With a quote missing, what is inside quotes seems to be outside.
      if (unclosed && unclosed.start < end) break
      const command = block.slice(start, end)
      for (const [name, at] of findAssignments(command.slice(0, lineEnd(command, 0)))) {
        const [values, value] = [valuesOf(name), command.slice(at, at + LONGEST_VALUE)]
        if (values.length < MOST_VALUES && !values.includes(value)) values.push(value)
      }
      for (const name of expandedNames(command)) valuesOf(name)
    }
  }
  return variables
}
