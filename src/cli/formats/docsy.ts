import type { Format } from './format.js'
import { hugoFence, hugoFormat, parameter } from './hugo.js'
import { titleOfGroup } from './look.js'
import { caption, escapeMarkup, paragraphs } from './markdown.js'

/** With `text=true`, a tab holds Markdown, and the reader's choice is kept by its header. */
export const docsy: Format = hugoFormat(({ tabs, output }) => {
  const sections = tabs.map(
    (tab) =>
      `{{% tab header=${parameter(escapeMarkup(tab.label))} %}}\n${hugoFence(tab)}\n{{% /tab %}}`,
  )
  return paragraphs(
    caption(titleOfGroup(tabs)),
    ['{{< tabpane text=true >}}', ...sections, '{{< /tabpane >}}'].join('\n'),
    caption(output?.title),
    output && hugoFence(output),
  )
})
