// Runs the host's MDX loader with our plugin added. Turbopack cannot pass a function to a loader,
// so the plugin has to come into being here. Loaders are CommonJS.
import type { LoaderOptions } from './add-plugin.js' with { 'resolution-mode': 'import' }

interface LoaderContext {
  readonly resourcePath: string
  getOptions(): LoaderOptions
  addDependency(path: string): void
  async(): (error: unknown) => void
}

module.exports = function nextLoader(this: LoaderContext, ...input: unknown[]): void {
  const options = this.getOptions()
  const done = this.async()
  // These come first, so that the page recovers when one of them was broken.
  for (const path of options.files) this.addDependency(path)
  import('./add-plugin.js')
    .then(({ addPlugin, projectOfPage }) => {
      for (const path of projectOfPage(options, this.resourcePath).files) this.addDependency(path)
      const overrides = { getOptions: () => addPlugin(options), async: () => done }
      const context = Object.assign(Object.create(this), overrides)
      return require(options.hostLoader).apply(context, input)
    })
    .catch(done)
}
