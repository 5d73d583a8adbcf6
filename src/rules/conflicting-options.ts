import { type Argument, type Arguments, longFlag } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS } from '../curl/form.js'
import { OTHER_PROTOCOL_HOST } from '../curl/url.js'
import { hasPlaceholder } from '../request/placeholder.js'
import type { Rule } from './rule.js'
import { strayWords } from './support/positional.js'
import { readsInput } from './support/standard-input.js'

const ONE_OF_EACH_PAIR = [
  ...FORM_OPTIONS,
  'upload-file',
  'head',
  'continue-at',
  'etag-save',
  'etag-compare',
  'proto',
  'disallow-username-in-url',
]

/** Sets of options of which curl accepts only one. */
function rivals(args: Arguments): { members: (Argument | undefined)[]; advice: string }[] {
  const [data] = args.all(...DATA_OPTIONS)
  const [form] = args.all(...FORM_OPTIONS)
  const [upload] = args.all('upload-file')
  const head = args.list.find(({ name, enabled }) => name === 'head' && enabled)
  const noHead = args.list.find(({ name, enabled }) => name === 'head' && !enabled)
  const resume = args.last('continue-at')
  const notWithResume =
    args.last('range') ??
    args.flag('remove-on-error') ??
    args.list.findLast(({ name }) => name === 'clobber' && args.isOff(name)) ??
    (resume?.value.text === '-' ? args.flag('remote-header-name') : undefined)
  const sent = (args.isOn('get') ? undefined : data) ?? form ?? upload
  const isHttp = args
    .all('url')
    .some(
      ({ value }) =>
        /^(?:https?:|[\w.:]+(?:[/?#]|$)(?!\/))/i.test(value.text) && !/^ftp\./i.test(value.text),
    )
  const resumesHttp = isHttp && /^(?:-|0*[1-9]\d*)$/.test(resume?.value.text ?? '')
  return [
    {
      members: [data, form, upload],
      advice: 'A request has one body, so send all of it with one of them.',
    },
    {
      members: [head, sent],
      advice: 'A HEAD request has no body. Write `-i` to see the headers of the response.',
    },
    {
      members: [noHead, head ?? sent],
      advice: 'Keep one of them.',
    },
    { members: [resume, notWithResume], advice: 'Keep one of them.' },
    {
      members: [resumesHttp ? resume : undefined, sent],
      advice: 'Over HTTP, only a download can be resumed.',
    },
  ]
}

function allowsScheme(list: string, scheme: string): boolean {
  return list
    .toLowerCase()
    .split(',')
    .reduce((isAllowed, entry) => {
      const isNamed = [scheme, 'all'].includes(entry.replace(/^[-+=]/, ''))
      return isNamed ? entry[0] !== '-' : isAllowed && entry[0] !== '='
    }, true)
}

const BARE_HOST = /^(?:localhost|[a-z\d-]+(?:\.[a-z\d-]+)+)(?::\d|[/?]|$)/

const isGuessedHttp = (url: string): boolean =>
  BARE_HOST.test(url) && !OTHER_PROTOCOL_HOST.test(url)

/** An option with which curl refuses one of the URLs. */
function findRefusal(args: Arguments): Argument | undefined {
  const proto = args.last('proto')
  const noUser = args.flag('disallow-username-in-url')
  const isGuessing = args.all('proto-default', 'config').length + strayWords(args).length === 0
  for (const { value } of args.all('url')) {
    const guess = isGuessing && isGuessedHttp(value.text) ? 'http' : ''
    const [, scheme = guess, user] = /^(https?):\/\/([^/?#@]+@)?/i.exec(value.text) ?? []
    if (user && noUser) return noUser
    const isKnown = scheme && proto?.value.isLiteral && !hasPlaceholder(proto.value.text)
    if (isKnown && !allowsScheme(proto.value.text, scheme.toLowerCase())) return proto
  }
  return undefined
}

export const conflictingOptions: Rule = {
  id: 'conflicting-options',
  severity: 'error',
  fixable: false,
  triggers: [...ONE_OF_EACH_PAIR, /@-|=<-|\/dev\/stdin/],
  *checkCommand({ transfers, call }) {
    const [, reader] = call.input ? transfers.flatMap(({ list }) => list.filter(readsInput)) : []
    if (reader) {
      yield {
        span: reader,
        message:
          'An earlier option has used up standard input, so this one reads nothing. Give it a file.',
      }
    }
    for (const args of transfers) {
      if (!args.list.some(({ name }) => ONE_OF_EACH_PAIR.includes(name))) continue
      const refusal = findRefusal(args)
      if (refusal)
        yield {
          span: refusal,
          message: `\`--${refusal.name}\` forbids this command's own URL. Change one of them.`,
        }
      const etag = args.last('etag-compare') ?? args.last('etag-save')
      if (etag && args.all('url').length > 1 && strayWords(args).length === 0) {
        const message = `\`--${etag.name}\` takes only one URL. Write a command for each.`
        yield { span: etag.word, message }
      }
      for (const { members, advice } of rivals(args)) {
        const [first, second] = members
          .filter((member) => member !== undefined)
          .sort((a, b) => a.start - b.start)
        if (!first || !second) continue
        yield {
          span: second.word,
          message: `curl does not accept \`${longFlag(second)}\` together with \`${longFlag(first)}\`. ${advice}`,
        }
        break
      }
    }
  },
}
