/** Stops the likely mix-up of a host's wrapper with the remark plugin, which would do nothing. */
export function expectConfig(isConfig: boolean, host: string, usage: string): void {
  if (isConfig) return
  throw new TypeError(`remark-curl/${host} wraps the site's config object. Write: ${usage}`)
}

/** Changes a config in each form that hosts take: an object, a promise, or a function giving either. */
export function mapConfig<Config>(config: Config, change: (config: object) => object): Config {
  if (typeof config === 'function') {
    return (async (...context: unknown[]) => change(await config(...context))) as Config
  }
  const isPromise = typeof (config as { then?: unknown } | undefined)?.then === 'function'
  return (isPromise ? (config as Promise<object>).then(change) : change(config as object)) as Config
}

interface Processor {
  readonly attachers?: readonly [unknown, Readonly<Record<string, unknown>>?][]
}

/** unified calls a plugin with the processor as `this`. */
export function isProcessor(self: unknown): self is Processor {
  return typeof self === 'function' && 'use' in self
}

/** Stops a host's own plugin in a list of remark plugins, where it would do nothing. */
export function expectNoProcessor(self: unknown, host: string, usage: string): void {
  if (!isProcessor(self)) return
  throw new TypeError(`remark-curl/${host} is not a remark plugin. Write: ${usage}`)
}
