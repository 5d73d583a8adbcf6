// The entry points `remark-curl/targets/<id>`: one for each target in the registry.
import { resolve } from 'node:path'
import { build } from 'esbuild'
import { evaluate } from './evaluate.js'

const REGISTRY = 'src/targets/index.ts'

const { metafile } = await build({
  entryPoints: [REGISTRY],
  bundle: true,
  write: false,
  metafile: true,
})
const paths = metafile.inputs[REGISTRY].imports.map(({ original }) => original)
const { targets, ...modules } = await evaluate(
  `export { targets } from './index.js'
  ${paths.map((path) => `export * as '${path}' from '${path}'`).join('\n')}`,
  'src/targets',
)

function entryOf(target) {
  for (const [path, exported] of Object.entries(modules)) {
    const name = Object.keys(exported).find((name) => exported[name] === target)
    if (!name) continue
    return `import { asPublic } from './define.js'
    import { ${name} } from '${path}'
    export default asPublic(${name})`
  }
  throw new Error(`${REGISTRY} has to import the target ${target.id} from a file of its own.`)
}

export const targetEntries = Object.fromEntries(
  targets.map(({ id }) => [`targets/${id}`, `target:${id}`]),
)

/** The esbuild plugin that gives those entry points their text. */
export const targetModules = {
  name: 'target entries',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^target:/ }, ({ path }) => ({ path, namespace: 'target' }))
    onLoad({ filter: /./, namespace: 'target' }, ({ path }) => ({
      contents: entryOf(targets.find(({ id }) => `target:${id}` === path)),
      resolveDir: resolve('src/targets'),
    }))
  },
}
