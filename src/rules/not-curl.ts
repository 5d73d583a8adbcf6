import type { CurlCommand } from '../curl/command.js'
import type { Filter, Script } from '../shell/bash/script.js'
import type { Span } from '../text/diagnostic.js'
import { type Rule, spanAt } from './rule.js'
import { misspelledOptions } from './unknown-option.js'

const SHELL = /^(?:.*\/)?(?:(?:ba|z|da|k|fi)?sh|pwsh|xargs|source|eval)$/
const INTERPRETER = /^(?:python[\d.]*|node|ruby|perl|php)$/
const INSTALLER = /^(?:sudo|tar|unzip|gpg|apt-key|kubectl|docker)$/

/** It only ends the response with a line break, as the tabs do too. */
const EMPTY_ECHO = /^(?:echo(?: +(?:""|''))?|printf +(["'])\\n\1)$/
const ABOUT_CURL = ['help', 'version', 'manual']

/** Whether the pipe runs or installs the response, rather than showing it. */
function actsOnResponse({ words: [name, ...args] }: Filter): boolean {
  if (name === undefined || SHELL.test(name) || INSTALLER.test(name)) return true
  return INTERPRETER.test(name) && !args.some((word) => /^-\w*[mcepr]|\.\w+$/.test(word))
}

/** The first part of the script that is no request, and that the tabs would lose. */
export function findForeignCommand({ statements, layout }: Script): Span | undefined {
  for (const statement of statements) {
    const { kind, start, end } = statement
    if (kind === 'other' && !EMPTY_ECHO.test(layout.source.slice(start, end))) return statement
    const filter = statement.kind === 'call' ? statement.filters.find(actsOnResponse) : undefined
    if (filter) return filter
  }
  return undefined
}

export function printsAboutCurl(command: CurlCommand): boolean {
  return (
    command.transfers.some((args) => ABOUT_CURL.some((name) => args.isOn(name))) &&
    misspelledOptions(command).length === 0
  )
}

export const notCurl: Rule = {
  id: 'not-curl',
  severity: 'error',
  fixable: false,
  triggers: [...ABOUT_CURL],
  *checkScript(script, { quote, source }) {
    const foreign = findForeignCommand(script)
    if (!script.statements.some(({ kind }) => kind === 'call')) {
      const start = Math.max(source.search(/\S/), 0)
      yield {
        span: spanAt(start, source.slice(start).search(/$/m)),
        message:
          'This block holds no curl command that stands on its own. Start it with `curl`, or give the fence another language.',
      }
    } else if (foreign) {
      yield {
        span: foreign,
        message: `The tabs would lose ${quote(foreign)}. Move it to a block of its own, or make this a \`bash\` fence.`,
      }
    }
  },
  *checkCommand(command) {
    if (printsAboutCurl(command)) {
      yield {
        span: command.call,
        message:
          'This command prints facts about curl, and sends no request. Make this a `bash` fence.',
      }
    }
  },
}
