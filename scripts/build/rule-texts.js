// A rule carries its own documentation, which only `remark-curl rules` and SARIF reports read.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { parse } from 'acorn'
import { transform } from 'esbuild'
import { evaluate, LOADER, writeLazy } from './lazy.js'

const TEXTS = ['summary', 'why', 'wrong', 'right']
const FOLDER = resolve('src/rules')

function* textsIn(node) {
  const names = node.type === 'ObjectExpression' ? node.properties.map(({ key }) => key?.name) : []
  if (TEXTS.every((name) => names.includes(name))) {
    yield* node.properties.filter(({ key }) => TEXTS.includes(key?.name))
  } else {
    for (const child of Object.values(node).flat()) if (child?.type) yield* textsIn(child)
  }
}

async function withoutTexts(path) {
  let { code } = await transform(readFileSync(path, 'utf8'), { loader: 'ts' })
  const tree = parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
  for (const { start, end } of [...textsIn(tree)].reverse()) {
    code = code.slice(0, start) + code.slice(end).replace(/^,/, '')
  }
  return code
}

const stripped = new Map()

function stripping(addToRegistry) {
  return {
    name: 'rule texts',
    setup({ onLoad }) {
      onLoad({ filter: /[\\/]rules[\\/].*\.ts$/ }, async ({ path }) => {
        if (!path.startsWith(FOLDER + sep)) return undefined
        if (!stripped.has(path)) stripped.set(path, await withoutTexts(path))
        const isRegistry = path === resolve(FOLDER, 'index.ts')
        return { contents: stripped.get(path) + (isRegistry ? addToRegistry : '') }
      })
    },
  }
}

export const noRuleTexts = stripping('')

export const lazyRuleTexts = stripping(`
  import load from '${LOADER}'
  for (const rule of rules) {
    for (const key of ${JSON.stringify(TEXTS)}) {
      Object.defineProperty(rule, key, { get: () => load['rule-texts']()[rule.id][key] })
    }
  }`)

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

/** The module that `lazyRuleTexts` reads, and the pages that an editor's messages link to. */
export async function writeRuleTexts() {
  const { rules } = await evaluate(`export { rules } from './index.js'`, FOLDER)
  const texts = Object.fromEntries(rules.map((rule) => [rule.id, rule]))
  writeLazy(
    'rule-texts',
    `module.exports = ${JSON.stringify(texts, [...Object.keys(texts), ...TEXTS])}\n`,
  )
  mkdirSync('dist/rules')
  for (const rule of rules) writeFileSync(`dist/rules/${rule.id}.md`, pageOf(rule))
}
