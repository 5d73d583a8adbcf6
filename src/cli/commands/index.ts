import type { CommandEntry } from '../command.js'

export const commands: Readonly<Record<string, CommandEntry>> = {
  init: { summary: 'Set up a docs site', load: () => import('./init.js') },
  check: { summary: 'Lint the curl blocks in Markdown files', load: () => import('./check.js') },
  test: { summary: 'Send the examples to your own server', load: () => import('./test.js') },
  expand: { summary: 'Replace the curl blocks with tabs', load: () => import('./expand.js') },
  convert: { summary: 'Turn one curl command into code', load: () => import('./convert.js') },
  inspect: { summary: 'Show what one curl command sends', load: () => import('./inspect.js') },
  coverage: {
    summary: 'List the OpenAPI operations that no example shows',
    load: () => import('./coverage.js'),
  },
  samples: {
    summary: 'Give an OpenAPI file code samples from the docs',
    load: () => import('./samples.js'),
  },
  rules: { summary: 'List the rules, or explain one', load: () => import('./rules.js') },
  targets: { summary: 'List the targets that can be tabs', load: () => import('./targets.js') },
}
