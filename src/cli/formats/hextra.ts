import type { Format } from './format.js'
import { hugoFence, hugoFormat, parameter } from './hugo.js'
import { titleOfGroup } from './look.js'
import { caption, paragraphs } from './markdown.js'

/** For Hextra 0.12 and later, where a tab has its own name. */
export const hextra: Format = hugoFormat(({ tabs, output }) => {
  const sections = tabs.map(
    (tab) => `{{< tab name=${parameter(tab.label)} >}}\n${hugoFence(tab)}\n{{< /tab >}}`,
  )
  return paragraphs(
    caption(titleOfGroup(tabs)),
    ['{{< tabs >}}', ...sections, '{{< /tabs >}}'].join('\n'),
    caption(output?.title),
    output && hugoFence(output),
  )
})
