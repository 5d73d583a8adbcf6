import type { JSX } from 'preact'
import { markdownBlock } from '../input.js'
import { Card } from './card.js'
import { CopyButton } from './copy-button.js'

export function MarkdownCard({ source }: { source: string | undefined }): JSX.Element {
  const block = source === undefined ? undefined : markdownBlock(source)
  const copy = <CopyButton label="Copy Markdown" text={block} />
  return (
    <Card id="markdown" title="For your docs" actions={copy}>
      {block ? (
        <pre class="code wrapped">{block}</pre>
      ) : (
        <p class="empty">The Markdown block appears here once the command works.</p>
      )}
    </Card>
  )
}
