// The `{{name}}` of `--variable`, which only the `--expand-` forms of options fill in.
import type { CurlCommand } from '../../curl/command.js'
import type { Word } from '../../shell/bash/word.js'
import { nearest } from '../../text/suggest.js'
import { type Finding, insert } from '../rule.js'
import { renameOption } from './rewrite.js'

const REFERENCE = /(?<!\\)\{\{(\w{1,127})((?::\w+)*)\}\}/g

export function findReferences(value: Word): { span: Word; name: string; functions: string[] }[] {
  return [...value.text.matchAll(REFERENCE)].map(
    ({ index, 0: typed, 1: name = '', 2: rest = '' }) => ({
      span: value.slice(index, index + typed.length),
      name,
      functions: rest.split(':').slice(1),
    }),
  )
}

export function* findUnfilled({ transfers }: CurlCommand): Iterable<Finding> {
  const defined = new Set<string>()
  let mayBeDefined = false
  const list = transfers.flatMap((args) => args.list)
  const nameOf = (value: Word | undefined): string => /^%?(\w*)/.exec(value?.text ?? '')?.[1] ?? ''
  const all = new Set(list.flatMap(({ name, value }) => (name === 'variable' ? nameOf(value) : [])))
  for (const argument of list) {
    const { name: option, value, expands } = argument
    const references = value ? findReferences(value) : []
    const found = references.find(({ name }) =>
      expands ? !defined.has(name) && !mayBeDefined : all.has(name),
    )
    if (found && expands) {
      const meant = nearest(found.name, defined, 3)
      yield {
        span: found.span,
        message: `No \`--variable\` before this sets \`${found.name}\`, so curl puts in nothing. ${meant ? `Did you mean \`${meant}\`?` : 'Add one.'}`,
      }
    } else if (found) {
      const flag = `--expand-${option}`
      const fix = argument.option
        ? renameOption(argument, flag)
        : [insert(argument.start, `${flag} `)]
      yield {
        span: found.span,
        message: `curl fills in a variable only after an \`--expand-\` option. Write \`${flag}\`.`,
        fix: references.every(({ name }) => defined.has(name)) ? fix : undefined,
      }
    }
    if (option === 'variable') defined.add(nameOf(value))
    mayBeDefined ||= option === 'config' || defined.has('')
  }
}
