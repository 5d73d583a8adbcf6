import type { Argument } from '../../curl/arguments.js'
import type { Reading } from '../../curl/request.js'
import type { Word } from '../../shell/bash/word.js'

/** How each option names standard input. */
const INPUT_SYNTAX = new Map(
  Object.entries({
    '@': ['data', 'data-ascii', 'data-binary', 'json'],
    '[^=@]*@': ['data-urlencode', 'url-query', 'variable'],
    '[^=]*=[@<]': ['form'],
    '': ['upload-file'],
  }).flatMap(([prefix, names]) => {
    const pattern = new RegExp(`^${prefix}(?:-|/dev/stdin)(?:;|$)`)
    return names.map((name) => [name, pattern] as const)
  }),
)

export function readsInput({ name, value }: Argument): boolean {
  return INPUT_SYNTAX.get(name)?.test(value?.withConstants().text ?? '') ?? false
}

/** What a pipe, heredoc or redirection gives to this request. */
export function inputOf({ call, args }: Reading): Word | undefined {
  return call.input && args.list.some(readsInput) ? call.input : undefined
}
