// What a page must import to use the component of `tabMarkup`.
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import type { Page } from '../model.js'

export interface Import {
  readonly source: string
  /** `default`, or the name that the module exports. */
  readonly name: string
  readonly local: string
}

const IMPORT = /\bimport\s+(?:(\w+)\s*,?\s*)?(?:\{([^{}]*)\}\s*)?from\s*(["'])(.*?)\3/g

export function readImports(text: string): Import[] {
  return [...text.matchAll(IMPORT)].flatMap(([, first, names = '', , source = '']) => [
    ...(first ? [{ source, name: 'default', local: first }] : []),
    ...Array.from(names.matchAll(/(\w+)(?:\s+as\s+(\w+))?/g), ([, name = '', local = name]) => ({
      source,
      name,
      local,
    })),
  ])
}

export function importsOf({ children }: Page): Import[] {
  const isImport = (text: string): boolean => text.startsWith('import ')
  return children.flatMap((child) =>
    child.kind === 'prose' && isImport(child.text) ? readImports(child.text) : [],
  )
}

export function missingImports({ imports = [] }: TabMarkup, page: Page): Import[] {
  const present = new Set(importsOf(page).map(({ local }) => local))
  return imports.flatMap(readImports).filter(({ local }) => !present.has(local))
}

export function printImport({ source, name, local }: Import): string {
  const named = name === local ? `{ ${name} }` : `{ ${name} as ${local} }`
  return `import ${name === 'default' ? local : named} from '${source}'`
}
