import { type NextHost, wrapNextConfig } from './next/wrap-config.js'
import type { HostOptions } from './shared/site.js'
import { mapConfig } from './shared/wrapper.js'

const nextra: NextHost = {
  name: 'nextra',
  usage: 'export default withCurl(withNextra(nextConfig))',
  // The same loader also builds the page map, and then has no MDX options.
  isMdxLoader: ({ loader, options }) =>
    /nextra[\\/]loader\.cjs$/.test(loader) && options?.mdxOptions !== undefined,
}

/** Adds curl tabs to a Next config that `withNextra` has returned. */
export default function withCurl<Config extends object>(
  nextConfig: Config,
  options?: HostOptions,
): Config {
  return mapConfig(nextConfig, (config) => wrapNextConfig(config, options, nextra))
}
