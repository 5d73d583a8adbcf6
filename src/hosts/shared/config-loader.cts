// A webpack loader that changes nothing, and makes each page depend on the project's files.

const { existsSync } = require('node:fs')

interface LoaderContext {
  getOptions(): { files(): readonly string[] }
  addDependency(path: string): void
  addMissingDependency(path: string): void
}

module.exports = function configLoader(this: LoaderContext, source: string): string {
  for (const path of this.getOptions().files()) {
    if (existsSync(path)) this.addDependency(path)
    else this.addMissingDependency(path)
  }
  return source
}
