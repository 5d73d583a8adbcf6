import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { FoundGroup } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import { escapeHtml } from '../formats/markdown.js'
import { bodyHtml } from './body.js'
import { frontMatterTitle } from './title.js'

const STYLE = `
:root {
  color-scheme: light dark;
  --text: #1f2328; --page: #fff; --code: #f6f8fa; --rule: #d1d9e0; --remark-curl-accent: #0969da;
  --comment: #59636e; --string: #0a3069; --keyword: #cf222e; --call: #6639ba; --constant: #0550ae;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --text: #f0f6fc; --page: #0d1117; --code: #151b23; --rule: #3d444d; --remark-curl-accent: #4493f8;
    --comment: #9198a1; --string: #a5d6ff; --keyword: #ff7b72; --call: #d2a8ff; --constant: #79c0ff;
  }
}
body { margin: 0; color: var(--text); background: var(--page); font: 1rem/1.6 system-ui, sans-serif; }
main { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
a { color: var(--remark-curl-accent); }
img { max-width: 100%; }
code { font: 0.875em/1.5 ui-monospace, Menlo, Consolas, monospace; background: var(--code); }
pre { padding: 1rem; overflow-x: auto; tab-size: 4; border-radius: 0.375rem; background: var(--code); }
blockquote { margin-inline: 0; padding-inline-start: 1rem; border-inline-start: 4px solid var(--rule); }
table { display: block; overflow-x: auto; border-collapse: collapse; }
th, td { padding: 0.25rem 0.75rem; border: 1px solid var(--rule); }
.title { margin-block-end: -0.5rem; font-weight: 600; }
pre .comment { color: var(--comment); }
pre .string { color: var(--string); }
pre .keyword { color: var(--keyword); }
pre .call { color: var(--call); }
pre .constant { color: var(--constant); }
`

/** The same files that sites load for their tabs. */
function packageFile(name: string): string {
  const manifest = createRequire(import.meta.url).resolve('remark-curl/package.json')
  return readFileSync(join(manifest, '../dist', name), 'utf8')
}

const hashOf = (script: string): string =>
  `'sha256-${createHash('sha256').update(script).digest('base64')}'`

/** One HTML file that loads nothing from the network. */
export function previewPage(
  name: string,
  page: TextPage,
  groups: readonly FoundGroup<TextBlock>[],
  settings: PageSettings,
): string {
  const title = frontMatterTitle(page)
  const body = bodyHtml(page, groups, settings)
  const heading = title && !/^\s*<h1\b/.test(body) ? `<h1>${escapeHtml(title)}</h1>\n` : ''
  const hasValues = groups.some(({ group }) => group.values)
  const scripts = ['tabs.js', ...(hasValues ? ['values.js'] : [])].map(packageFile)
  const policy = `default-src 'none'; img-src 'self' data: file:; style-src 'unsafe-inline'; script-src ${scripts.map(hashOf).join(' ')}`
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title ?? name)}</title>
<style>${STYLE}${packageFile('style.css')}</style>
${scripts.map((script) => `<script type="module">${script}</script>`).join('\n')}
</head>
<body>
<main>
${heading}${body}
</main>
</body>
</html>
`
}
