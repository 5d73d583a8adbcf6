/** Stops the likely mix-up of a host's wrapper with the remark plugin, which would do nothing. */
export function expectConfig(isConfig: boolean, host: string, usage: string): void {
  if (isConfig) return
  throw new TypeError(`remark-curl/${host} wraps the site's config object. Write: ${usage}`)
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
