import { type NextHost, wrapNextConfig } from './next/wrap-config.js'
import type { HostOptions } from './shared/site.js'
import { mapConfig } from './shared/wrapper.js'

const nextMdx: NextHost = {
  name: 'next',
  usage: 'export default withCurl(withMDX(nextConfig))',
  isMdxLoader: ({ loader }) => /mdx-js-loader|@mdx-js[\\/]loader/.test(loader),
}

function wrap(config: object, options: HostOptions | undefined): object {
  if ((config as { experimental?: { mdxRs?: unknown } } | undefined)?.experimental?.mdxRs) {
    throw new Error(
      'remark-curl/next cannot work with experimental.mdxRs, because the Rust compiler runs no ' +
        'remark plugin. Remove mdxRs from the Next config.',
    )
  }
  return wrapNextConfig(config, options, nextMdx)
}

/** Adds curl tabs to a Next config that `withMDX` of @next/mdx has returned. */
export default function withCurl<Config extends object>(
  nextConfig: Config,
  options?: HostOptions,
): Config {
  return mapConfig(nextConfig, (config) => wrap(config, options))
}
