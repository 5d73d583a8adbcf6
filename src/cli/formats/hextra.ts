import type { Format } from './format.js'
import { hugoFence, hugoFormat, parameter } from './hugo.js'

/** For Hextra 0.12 and later, where a tab has its own name. */
export const hextra: Format = hugoFormat({
  nests: true,
  shortcodes: (tabs) => [
    '{{< tabs >}}',
    ...tabs.flatMap((tab) => [
      `{{< tab name=${parameter(tab.label)} >}}`,
      hugoFence(tab),
      '{{< /tab >}}',
    ]),
    '{{< /tabs >}}',
  ],
})
