import type { Format } from './format.js'
import { hugoFence, hugoFormat, parameter } from './hugo.js'
import { escapeMarkup } from './markdown.js'

export const docsy: Format = hugoFormat({
  // Docsy makes a tab's id from `.Ordinal`, which starts again in each shortcode.
  nests: false,
  // With `text=true`, a tab holds Markdown, and the reader's choice is kept by its header.
  shortcodes: (tabs) => [
    '{{< tabpane text=true >}}',
    ...tabs.flatMap((tab) => [
      `{{% tab header=${parameter(escapeMarkup(tab.label))} %}}`,
      hugoFence(tab),
      '{{% /tab %}}',
    ]),
    '{{< /tabpane >}}',
  ],
})
