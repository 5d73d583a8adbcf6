import { readLayout } from '../shell/bash/layout.js'
import { findSign } from '../shell/foreign/signs.js'
import { translate } from '../shell/foreign/translate.js'
import { applyEdits } from '../text/edits.js'
import type { Rule } from './rule.js'

const NAMES = { cmd: 'cmd', powershell: 'PowerShell' }
const CMDLET =
  /^(?:\$\w+ *= *)?\(?(?:Invoke-(?:WebRequest|RestMethod)|iwr|irm)\s|^-(?:Uri|Method|Headers)\b/i

export const foreignShell: Rule = {
  id: 'foreign-shell',
  severity: 'error',
  fixable: true,
  *checkText(layout, { quote }) {
    const sign = findSign(layout)
    if (!sign) return
    const { source } = layout
    const translation = translate(source, sign.shell)
    const problem = `This is ${NAMES[sign.shell]} syntax, and a curl block is read as bash.`
    if ('edits' in translation) {
      const { edits } = translation
      const isRepaired = !findSign(readLayout(applyEdits(source, edits)))
      yield {
        span: sign,
        message: `${problem} Write it for bash: \`\\\` to continue a line, and \`$NAME\` for a variable.`,
        fix: isRepaired ? edits : undefined,
      }
      return
    }
    const { refused } = translation
    const advice = CMDLET.test(source.slice(refused.start, refused.end))
      ? 'Invoke-WebRequest and Invoke-RestMethod are not curl, so write the request as a curl command.'
      : `Write it for bash by hand, as ${quote(refused)} has no translation.`
    yield { span: sign, message: `${problem} ${advice}` }
  },
}
