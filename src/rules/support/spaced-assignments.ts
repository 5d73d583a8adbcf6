import type { Script } from '../../shell/bash/script.js'
import { type Finding, replace, spanAt } from '../rule.js'

const SPACED = /^((export +)?([A-Za-z_]\w*))( += *|= +)(?=[^\s#=])/
const ONE_VALUE = /^(?:"[^"]*"|'[^']*'|<[^<>]*>|\$\(.*\)|\S+)$/s
const MESSAGE = 'With a space beside `=`, the shell does not set the variable. Remove the space.'

/** `NAME = value`, which runs a command of that name. */
export function* findSpacedAssignments({ statements, layout }: Script): Iterable<Finding> {
  const { source } = layout
  let used: Set<string | undefined> | undefined
  for (const { kind, start, end } of statements) {
    const typed = kind === 'other' ? source.slice(start, end) : ''
    const [whole, before = '', isExported, name, equals = ''] = SPACED.exec(typed) ?? []
    if (!whole) continue
    used ??= new Set(Array.from(source.matchAll(/\$\{?(\w+)/g), (match) => match[1]))
    const isOneValue = ONE_VALUE.test(typed.slice(whole.length))
    // It may be a line of a config file, and in `NAME= make all` the empty value is meant.
    if (!(isExported || used.has(name)) || (!isOneValue && equals.startsWith('='))) continue
    const span = spanAt(start + before.length, equals.length)
    yield { span, message: MESSAGE, fix: isOneValue ? [replace(span, '=')] : undefined }
  }
}
