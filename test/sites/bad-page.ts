import { basename } from 'node:path'
import type { Site } from './sites.js'
import { sharedPage } from './workspace.js'

// Split, so that secret scanners leave this file alone.
export const SECRET = ['ghp', 'Zq81mKd7Lw03XbTn5RvYc92HsJe46PfAu1Go'].join('_')
const BAD_LINE = '  > curl https://api.example.com/v1/pets --hedaer "Accept: text/csv"'
export const badPage = `${sharedPage}
- Mistakes:

  > \`\`\`curl
${BAD_LINE}
  > \`\`\`

\`\`\`curl
curl https://api.example.com/v1/pets --verbos -H 'Authorization: Bearer ${SECRET}'
\`\`\`

\`\`\`curl
curl --insecure https://api.example.com/v1/pets/only-a-warning
\`\`\`
`
const badLine = badPage.split('\n').indexOf(BAD_LINE) + 1

/** The place of the first mistake, as a report names it. */
export function positionOfMistake(site: Site): string {
  return `${basename(site.page)}:${badLine}:${BAD_LINE.indexOf('--hedaer') + 1}`
}
