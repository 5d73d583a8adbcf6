import { parse } from 'acorn'
import type { Dialect } from '../../adapters/text/scanner.js'

/** MDX takes a paragraph for code if it starts with one of these words. */
const CANDIDATE = /(?<=^|\n[ \t\r]*\n)(?:import|export)\s.*(?:\r?\n[ \t]*\S.*)*/g

function importedNames(code: string): string[] | undefined {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body.flatMap((statement) =>
      statement.type === 'ImportDeclaration'
        ? statement.specifiers.map(({ local }) => local.name)
        : [],
    )
  } catch {
    return undefined
  }
}

/** Takes out `import` and `export` statements, and leaves sentences that start with those words. */
export function withoutEsm(markdown: string, dialect: Dialect): string {
  return markdown.replace(/^\s*\n/, '').replace(CANDIDATE, (paragraph) => {
    const names = importedNames(paragraph)
    // Docusaurus reads .md as MDX too, but elsewhere `import data from "pets.csv"` is a sentence.
    const isCode =
      dialect === 'markdown' ? names?.some((name) => markdown.includes(`<${name}`)) : names
    return isCode ? '' : paragraph
  })
}
