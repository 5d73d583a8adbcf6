import type { Rule } from './rule.js'
import { hasBrokenOption } from './support/positional.js'

const NEED_NO_URL = ['config', 'help', 'version', 'manual']

export const missingUrl: Rule = {
  id: 'missing-url',
  severity: 'error',
  fixable: false,
  *checkCommand(command, { quote }) {
    for (const args of command.transfers) {
      if (args.isOn('url') || NEED_NO_URL.some((name) => args.isOn(name))) continue
      if (hasBrokenOption(command)) return
      const taker = args.list.findLast(({ value }) =>
        /^[A-Z]{0,7}https?:\/\//.test(value?.text ?? ''),
      )
      yield taker
        ? {
            span: taker.word,
            message: `${quote(taker.word)} takes the URL for its value, which leaves the command without one. Give it its own value.`,
          }
        : {
            span: args.flag('next') ?? command.call.name,
            message: 'This command has no URL. Add the one to call.',
          }
    }
  },
}
