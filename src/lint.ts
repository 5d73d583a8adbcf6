import { pathToFileURL } from 'node:url'
import { createLintRule, type LintRule } from './adapters/mdast/lint.js'
import { builtFile } from './hosts/shared/built-file.js'
import { type HostOptions, loadForFile } from './hosts/shared/site.js'

/** A remark-lint rule that checks curl code blocks. */
const remarkLintCurl: LintRule<HostOptions> = createLintRule<HostOptions>(
  (options, file) => loadForFile(options, file, file?.cwd),
  // The package holds the page of each rule, so the link fits the installed version.
  (rule) => pathToFileURL(builtFile(`rules/${rule}.md`)).href,
)

export default remarkLintCurl
