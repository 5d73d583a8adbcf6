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
  summary: 'A command written for cmd or PowerShell.',
  why: 'A curl block is bash, where this syntax fails or sends something else. For readers on Windows, add the `cmd` and `powershell` targets.',
  fixable: true,
  wrong: [
    'curl https://api.example.com/pets ^\n  -H "Authorization: Bearer %TOKEN%"',
    'curl.exe https://api.example.com/pets `\n  -H "Authorization: Bearer $env:TOKEN"',
    'Invoke-RestMethod -Uri https://api.example.com/pets',
  ],
  right: [
    'curl https://api.example.com/pets \\\n  -H "Authorization: Bearer $TOKEN"',
    'curl "https://api.example.com/caf%C3%A9" | grep ^',
  ],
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
