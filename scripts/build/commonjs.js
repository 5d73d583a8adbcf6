// What `require` gets. For a plugin that is the function itself, since unified takes a namespace
// object for an empty preset.
import { readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

const FROM_ESM = `with { 'resolution-mode': 'import' }`

function typeNames(path) {
  const text = readFileSync(path, 'utf8')
  const listed = [...text.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, all, list]) =>
    list
      .split(',')
      .flatMap((item) => (all || /^\s*type /.test(item) ? (/\w+(?=\s*$)/.exec(item) ?? []) : [])),
  )
  const declared = text.match(/(?<=^export (?:interface|type) )\w+/gm) ?? []
  const passedOn = [...text.matchAll(/^export type \* from '(.+)\.js'/gm)].flatMap(([, from]) =>
    typeNames(join(dirname(path), `${from}.d.ts`)),
  )
  return [...listed, ...declared, ...passedOn]
}

const hasDefault = (types) => /^export default |\bas default\b/m.test(readFileSync(types, 'utf8'))

function declarations(types) {
  const aliases = typeNames(types).map((name) => `  export type ${name} = esm.${name}\n`)
  return `import type * as esm from './${basename(types, '.d.ts')}.js' ${FROM_ESM}
declare const exported: ${hasDefault(types) ? 'typeof esm.default & ' : ''}typeof esm
declare namespace exported {\n${aliases.join('')}}
export = exported
`
}

function wrapper(file, types) {
  // Where Node cannot require an ES module, jiti does it for Docusaurus, and gives the function.
  const exported = hasDefault(types)
    ? "typeof esm === 'function' ? esm : Object.assign(esm.default, esm)"
    : 'esm'
  return `const esm = require('./${basename(file)}')\nmodule.exports = ${exported}\n`
}

/** Writes the files that the `require` conditions in `exports` name, but for those in `built`. */
export function buildCommonJs(exports, built) {
  for (const entry of Object.values(exports)) {
    const { require: required, types, default: file } = entry.node ?? entry
    if (!required) continue
    writeFileSync(required.types, declarations(types))
    if (!built.includes(required.default)) writeFileSync(required.default, wrapper(file, types))
  }
}
