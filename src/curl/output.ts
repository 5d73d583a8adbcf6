import type { Output } from '../request/model.js'
import { concat, literal, type Value } from '../request/value.js'
import type { Argument } from './arguments.js'
import { type Context, obstruct } from './context.js'
import type { Url } from './url.js'

export const OUTPUT_OPTIONS = ['output', 'remote-name', 'out-null']

const NOWHERE = '/dev/null'

/** The last name in the path, which is a folder's where the path ends in a slash. */
function remoteName({ path }: Url): Value {
  const last = [...path.text.matchAll(/[^/\\]+/g)].at(-1)
  return last ? path.slice(last.index, last.index + last[0].length).value : ['curl_response']
}

/** The file that curl's own options name for its `index`th URL. */
function namedFile({ args }: Context, url: Url, index: number): Value | undefined {
  // `--remote-name-all` holds for the transfers that a later URL or upload begins.
  let savesAll = false
  const outputs: Argument[] = []
  const savedByDefault: boolean[] = []
  const seen = { url: 0, 'upload-file': 0 }
  for (const argument of args.list) {
    const { name, enabled } = argument
    if (name === 'remote-name-all') savesAll = enabled
    else if (name === 'url' || name === 'upload-file') savedByDefault[seen[name]++] ??= savesAll
    else if (OUTPUT_OPTIONS.includes(name) && (enabled || savesAll || name === 'out-null')) {
      outputs.push(argument)
    }
  }
  const argument = outputs[index]
  if (argument?.name === 'out-null') return [NOWHERE]
  if (argument?.value) return argument.value.value
  return (argument?.enabled ?? savedByDefault[index]) ? remoteName(url) : undefined
}

function readDestination(context: Context, url: Url, index: number): Output['body'] {
  const { args, call } = context
  const named = namedFile(context, url, index)
  const isNamed = named !== undefined && !['-', '/dev/stdout'].includes(literal(named) ?? '')
  // Several responses in one redirection would each replace the file.
  const redirected = args.all('url').length === 1 ? call.outputFile?.value : undefined
  const file = isNamed ? named : redirected
  if (!file) return 'print'
  if (literal(file) === NOWHERE) return 'discard'
  const folder = isNamed ? args.last('output-dir')?.value : undefined
  return {
    file: folder ? concat(folder.value, folder.text.endsWith('/') ? '' : '/', file) : file,
    makeFolders: isNamed && args.isOn('create-dirs'),
  }
}

export function readOutput(context: Context, url: Url, index: number): Output {
  const { args } = context
  const body = readDestination(context, url, index)
  const isHead = args.isOn('head')
  const fail = args.list.findLast(({ name }) => name === 'fail' || name === 'fail-with-body')
  const whenToFail = fail?.name === 'fail' ? 'before-body' : 'after-body'
  const condition = args.last('time-cond')
  if (condition && typeof body === 'object') {
    obstruct(context, condition, 'it would empty the file that curl keeps when nothing has changed')
  }
  return {
    body: isHead ? 'discard' : body,
    headers:
      isHead ||
      args.isOn('include') ||
      args.isOn('show-headers') ||
      args.last('dump-header')?.value.text === '-',
    stream: body === 'print' && !isHead && args.isOff('buffer'),
    fail: fail?.enabled ? whenToFail : undefined,
  }
}
