// The two ways in which a host's config takes remark-curl. Both only insert text.
import type {
  AnyNode,
  ArrayExpression,
  MemberExpression,
  Node,
  ObjectExpression,
  Property,
} from 'acorn'
import type { Edit } from '../../text/diagnostic.js'
import { type ConfigModule, insert, UnusualConfig } from './config-module.js'

export interface Wiring {
  edits(config: ConfigModule, specifier: string): Edit[]
  /** What to write by hand. */
  lines(specifier: string, isCommonJs: boolean): string[]
}

const TRANSPARENT = ['ParenthesizedExpression', 'TSSatisfiesExpression', 'TSAsExpression']
const DEEPEST = 20

/** Follows constants, types and `defineConfig(…)` to the literal that an expression stands for. */
function literalOf(config: ConfigModule, start: Node | undefined): AnyNode | undefined {
  let node = start as AnyNode | undefined
  for (let depth = 0; node && depth < DEEPEST; depth++) {
    if (TRANSPARENT.includes(node.type)) node = (node as { expression: AnyNode }).expression
    else if (node.type === 'Identifier') node = config.constant(node.name)
    else if (node.type === 'CallExpression' && config.source(node.callee) === 'defineConfig') {
      node = node.arguments[0] ?? node
    } else if (node.type === 'CallExpression' && config.source(node).endsWith('.filter(Boolean)')) {
      node = (node.callee as MemberExpression).object
    } else return node
  }
  return node
}

/** The indentation of a node that starts its line. */
function indentationOf({ text }: ConfigModule, { start }: Node): string | undefined {
  return /\n([ \t]*)$/.exec(text.slice(0, start))?.[1]
}

/** Adds a last element or property, laid out like the one before it. */
function append(
  config: ConfigModule,
  list: ArrayExpression | ObjectExpression,
  item: string,
): Edit[] {
  const { text, code, lineBreak } = config
  const last = (list.type === 'ArrayExpression' ? list.elements : list.properties).at(-1)
  const contentEnd = text.slice(0, list.end - 1).trimEnd().length
  const endsLine = text.slice(contentEnd, list.end).includes('\n')
  if (!last && !endsLine) {
    const padded = list.type === 'ArrayExpression' ? item : ` ${item} `
    return [insert(list.start + 1, padded)]
  }
  const indentation = last
    ? indentationOf(config, last)
    : (/[ \t]*$/.exec(text.slice(0, list.end - 1))?.[0] ?? '') + config.indent
  if (last && (indentation === undefined || !endsLine)) return [insert(last.end, `, ${item}`)]
  const hasComma = !last || code.slice(last.end, list.end).includes(',')
  const line = insert(contentEnd, `${lineBreak}${indentation}${item}${hasComma ? ',' : ''}`)
  return hasComma ? [line] : [insert(last.end, ','), line]
}

function addToProperty(config: ConfigModule, name: string, item: string): Edit[] {
  const object = literalOf(config, config.exported)
  if (object && config.source(object) === 'defineConfig()') {
    return [insert(object.end - 1, `{ ${name}: [${item}] }`)]
  }
  if (object?.type !== 'ObjectExpression') {
    throw new UnusualConfig('its default export is not an object written in this file')
  }
  // A spread may hold the list too, and the last one wins.
  const source = object.properties.findLast(
    (property) =>
      property.type === 'SpreadElement' ||
      config.source(property.key).replace(/['"]/g, '') === name,
  )
  if (!source) return append(config, object, `${name}: [${item}]`)
  const list = literalOf(config, (source as Property).value)
  if (list?.type === 'ArrayExpression') return append(config, list, item)
  throw new UnusualConfig(`its ${name} are not a list written in this file`)
}

/** `export default withCurl(…)`, which takes whatever the host takes: object, promise or function. */
export const wrapExport: Wiring = {
  edits(config, specifier) {
    const { exported } = config
    if (!exported) throw new UnusualConfig('it has no default export')
    const name = config.freeName('withCurl')
    // Unlike an expression, `export default function` needs no semicolon.
    const end = exported.type === 'FunctionDeclaration' ? config.semicolon : ''
    return [
      config.addImport(name, specifier),
      insert(exported.start, `${name}(`),
      insert(exported.end, `)${end}`),
    ]
  },
  lines: (specifier, isCommonJs) =>
    isCommonJs
      ? [`const withCurl = require('${specifier}')`, 'module.exports = withCurl(module.exports)']
      : [`import withCurl from '${specifier}'`, 'export default withCurl(config)'],
}

/** `property: [remarkCurl()]`. With `helper`, the module of `defineConfig`, the export is optional. */
export function addToList(property: string, helper?: string): Wiring {
  return {
    edits(config, specifier) {
      const name = config.freeName('remarkCurl')
      const ourImport = config.addImport(name, specifier)
      if (config.exported || !helper) {
        return [ourImport, ...addToProperty(config, property, `${name}()`)]
      }
      const { text, lineBreak, indent, semicolon } = config
      const lines = ['export default defineConfig({', `${indent}${property}: [${name}()],`, '})']
      const gap = lineBreak.repeat(text.endsWith('\n') ? 1 : 2)
      const exported = insert(text.length, gap + lines.join(lineBreak) + semicolon + lineBreak)
      const hasHelper = config.freeName('defineConfig') !== 'defineConfig'
      const helperImport = hasHelper ? [] : [config.addImport('{ defineConfig }', helper)]
      return [...helperImport, ourImport, exported]
    },
    lines: (specifier) => [
      `import remarkCurl from '${specifier}'`,
      `export default defineConfig({ ${property}: [remarkCurl()] })`,
    ],
  }
}
