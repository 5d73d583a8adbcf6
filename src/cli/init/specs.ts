import { statSync } from 'node:fs'
import { filesUnder } from '../../files/find.js'
import type { Io } from '../io.js'
import { peek } from './find-site.js'

const DATA_FILE = /^(?!package(?:-lock)?\.json$|pnpm-lock).*\.(?:json|ya?ml)$/i
const LARGEST = 50 * 2 ** 20
const VERSION =
  /^["']?(?:openapi|swagger)["']?: *["']?[23]\.\d|"(?:openapi|swagger)"\s*:\s*"[23]\.\d/m
const PATHS = /^["']?paths["']?:|"paths"\s*:\s*\{/m

/** The OpenAPI files under a folder, known by their content. */
export function findSpecs(folder: string): string[] {
  const files = [...filesUnder(folder, { cwd: folder, failures: [], names: DATA_FILE })]
  return files
    .map(({ path }) => path)
    .filter((path) => {
      const size = statSync(path, { throwIfNoEntry: false })?.size ?? Infinity
      const text = size <= LARGEST ? peek(path) : ''
      return VERSION.test(text) && PATHS.test(text)
    })
}

/** Asks a question whose default is no. It takes standard input to its end, so it works once. */
export async function confirm(question: string, { stdin, stdout }: Io): Promise<boolean> {
  stdout.write(`${question} [y/N] `)
  for await (const line of stdin) return /^\s*y(?:es)?\s*$/i.test(Buffer.from(line).toString())
  return false
}
