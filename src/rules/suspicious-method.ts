import type { Argument } from '../curl/arguments.js'
import type { Reading } from '../curl/request.js'
import { nearest } from '../text/suggest.js'
import { type Finding, type Rule, replace } from './rule.js'
import { isMethodName, METHODS } from './support/methods.js'
import { hidesOptions } from './support/positional.js'
import { allOrNone, renameOption, rewrite, safeIf } from './support/rewrite.js'

/** Methods of WebDAV, caches and Vault, which are as sensitive to case as the common ones. */
const RARE_METHOD =
  /^(?:trace|connect|query|purge|list|search|propfind|proppatch|mkcol|copy|move|lock|unlock|report)$/i

const sorted = (text: string): string => [...text].sort().join('')

/** Any word may be a method, so only a near miss counts: `PSOT` and `DELTE`, but not `SET`. */
function intendedMethod(typed: string): string | undefined {
  const upper = typed.toUpperCase()
  if (isMethodName(typed) || RARE_METHOD.test(typed)) return upper
  const method = nearest(upper, METHODS, 1)
  const isOtherWord = method?.length === upper.length && sorted(method) !== sorted(upper)
  return isOtherWord || /^(?:WATCH|PATH)$/.test(upper) ? undefined : method
}

/** `PUST` is as near to `PUT` as to `POST`. */
function isNearAnother(typed: string, method: string): boolean {
  const others = METHODS.filter((other) => other !== method)
  return nearest(typed.toUpperCase(), others, 1) !== undefined
}

/** `-X` changes only the word that is sent, so curl still expects the answer to a GET. */
function checkHead({ args, request }: Reading): Finding | undefined {
  const argument = args.last('request')
  if (argument?.value.text !== 'HEAD' || args.isOn('head') || hidesOptions(args)) return undefined
  const { word } = argument
  const flag = word.text.startsWith('--') ? '--head' : `${word.text.replace(/X.*/, '')}I`
  return {
    span: argument,
    message: 'With `-X HEAD`, curl waits for a body that never comes. Write `--head` (`-I`).',
    fix: request.body ? undefined : [replace(argument, flag)],
  }
}

function checkArgument(argument: Argument): Finding | undefined {
  const { name, option, word, value } = argument
  if (!option || !value) return undefined
  if (word.text.startsWith('-') && isMethodName(word.text.slice(1))) {
    const flag = `-X ${word.text.slice(1).toUpperCase()}`
    return {
      span: word,
      message: `curl reads \`${word.text}\` as a run of short options, and not as a method. Write \`${flag}\`.`,
      fix: [replace(word, flag)],
    }
  }
  if (name === 'proxy' && isMethodName(value.text)) {
    return {
      span: argument,
      message: `\`-x\` names a proxy. Write \`-X ${value.text.toUpperCase()}\` to set the method.`,
      fix: renameOption(argument, '-X'),
    }
  }
  const isUnusual = name === 'request' && !METHODS.includes(value.text)
  const method = isUnusual ? intendedMethod(value.text) : undefined
  if (!method || method === value.text) return undefined
  return {
    span: value.slice(0),
    message: `curl sends the method exactly as it is typed, and servers reject this one. Write \`${method}\`.`,
    fix: allOrNone([rewrite(value, method)]),
    fixKind: safeIf(method === value.text.toUpperCase() || !isNearAnother(value.text, method)),
  }
}

export const suspiciousMethod: Rule = {
  id: 'suspicious-method',
  severity: 'warning',
  fixable: true,
  isCause: true,
  *checkRequest(reading) {
    const head = checkHead(reading)
    if (head) yield head
    for (const argument of reading.args.list) {
      const finding = checkArgument(argument)
      if (finding) yield finding
    }
  },
}
