// The API is synchronous, so what Node loads on demand has to be CommonJS. Every such module is
// reached through dist/lazy/index.cjs, whose plain `require` calls a server's bundler can follow.
import { mkdirSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { build, transform } from 'esbuild'

const FOLDER = 'dist/lazy'
export const LOADER = './lazy/index.cjs'

/** esbuild splits only ES modules. Its own CommonJS puts every import behind two getters, which is slow. */
function toCommonJs(code) {
  const fields = (list, write) =>
    list.replace(/([\w$]+) as ([\w$]+)/g, (_, from, to) => write(from, to))
  const required = (path) => `require("${path.replace(/^(\..*)\.js$/, '$1.cjs')}")`
  return `"use strict";\n${code}`
    .replace(/^import (?:\* as )?([\w$]+) from "(.+)";$/gm, (_, name, path) => {
      return `const ${name} = ${required(path)};`
    })
    .replace(/^import (\{[^}]*\}) from "(.+)";$/gm, (_, list, path) => {
      return `const ${fields(list, (from, to) => `${from}: ${to}`)} = ${required(path)};`
    })
    .replace(/^export (\{[^}]*\});$/gm, (_, list) => {
      return `module.exports = ${fields(list, (from, to) => `${to}: ${from}`)};`
    })
}

/** esbuild imports every chunk that a module could reach, for side effects that ours do not have. */
export const withoutBareImports = (code) => code.replace(/\bimport ?"\.\/[^"]*chunk[^"]*";\n?/g, '')

/** Builds modules that share chunks among themselves, and nothing with the ES modules. */
export async function buildLazy(options) {
  const { outputFiles } = await build({ ...options, outdir: FOLDER, write: false })
  for (const { path, text } of outputFiles) {
    const { code } = await transform(toCommonJs(withoutBareImports(text)), {
      minify: true,
      format: 'cjs',
      lineLimit: 200,
    })
    writeLazy(basename(path, '.js'), code)
  }
}

export function writeLazy(name, code) {
  mkdirSync(FOLDER, { recursive: true })
  writeFileSync(`${FOLDER}/${name}.cjs`, code)
}

export function writeLoader(names) {
  const lines = names.map((name) => `  '${name}': () => require('./${name}.cjs'),\n`)
  writeLazy('index', `module.exports = {\n${lines.join('')}}\n`)
}

/** An esbuild plugin that builds `contents` in the place of a source file. */
export function substitute(file, contents) {
  return {
    name: `substitute ${file}`,
    setup({ onLoad }) {
      const filter = new RegExp(`${basename(file)}$`)
      onLoad({ filter }, ({ path }) => (path === resolve(file) ? { contents } : undefined))
    },
  }
}

/** What a module exports, without writing anything. */
export async function evaluate(contents, resolveDir) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  })
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  )
}
