import { mkdirSync, writeFileSync } from 'node:fs'
import { evaluate } from './evaluate.js'

function pageOf({ id, summary, why, wrong, right }) {
  const fences = (blocks) => blocks.map((block) => `~~~~bash\n${block}\n~~~~`)
  const parts = [
    `# ${id}`,
    summary,
    why,
    '## Wrong',
    ...fences(wrong),
    '## Right',
    ...fences(right),
  ]
  return `${parts.join('\n\n')}\n`
}

/** The pages that an editor's messages link to. */
export async function writeRulePages() {
  const { documentedRules } = await evaluate(`export * from './texts.js'`, 'src/rules')
  mkdirSync('dist/rules')
  for (const rule of documentedRules) writeFileSync(`dist/rules/${rule.id}.md`, pageOf(rule))
}
