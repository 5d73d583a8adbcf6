// Derives from the registry a module for each target, and the forms of the registry that load them.
import { readFileSync } from 'node:fs'
import { evaluate, LOADER, substitute } from './lazy.js'

const FOLDER = 'src/targets'
const REGISTRY = `${FOLDER}/index.ts`

const imports = [...readFileSync(REGISTRY, 'utf8').matchAll(/^import \{ ([^}]+) \} from '(.+)'$/gm)]
const sources = imports.flatMap(([, names, path]) =>
  names.split(', ').map((name) => ({ name, path })),
)
const registry = await evaluate(
  [
    `export { targets, defaultTargets } from './index.js'`,
    ...sources.map(({ name, path }) => `export { ${name} } from '${path}'`),
  ].join('\n'),
  FOLDER,
)

export const targetIds = registry.targets.map(({ id }) => id)

/** esbuild options for one entry point a target, with the target as its default export. */
export const targetEntries = {
  entryPoints: Object.fromEntries(targetIds.map((id) => [id, `target:${id}`])),
  plugins: [
    {
      name: 'target entries',
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /^target:/ }, ({ path }) => ({ path, namespace: 'target' }))
        onLoad({ filter: /./, namespace: 'target' }, ({ path: entry }) => {
          const { name, path } = sources.find((it) => `target:${registry[it.name].id}` === entry)
          return {
            contents: `import { ${name} } from '${path}'; import { asPublic } from './define.js'; export default asPublic(${name})`,
            resolveDir: FOLDER,
          }
        })
      },
    },
  ],
}

const registryOf = (preamble, list, defaults) =>
  substitute(
    REGISTRY,
    `${preamble}
    export const targets = ${list}
    export const defaultTargets = ${JSON.stringify(defaults)}`,
  )

export const emptyRegistry = registryOf('', '[]', [])

/** Takes each target from dist/targets, for a bundle that would otherwise hold a copy. */
export const sharedRegistry = registryOf(
  targetIds
    .map((id, index) => `import target${index} from './targets/${id}.js'`)
    .concat(`import { asTarget } from './define.js'`)
    .join('\n'),
  `[${targetIds.map((_, index) => `target${index}`)}].map(asTarget)`,
  registry.defaultTargets,
)

const names = registry.targets.map(({ id, label, lang }) => ({ id, label, lang }))

/** Knows each target's names, and loads the rest when something first asks for it. */
export const lazyRegistry = registryOf(
  `import load from '${LOADER}'
  import { asTarget } from './define.js'
  function onDemand(names) {
    const target = { ...names }
    Object.setPrototypeOf(target, new Proxy({}, {
      get(_, key) {
        const loaded = asTarget(load[names.id]().default)
        Object.setPrototypeOf(target, loaded)
        return loaded[key]
      },
    }))
    return target
  }`,
  `${JSON.stringify(names)}.map(onDemand)`,
  registry.defaultTargets,
)
