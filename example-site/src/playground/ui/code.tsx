import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { tokenize } from '../editor/highlight.js'

export function Code({ code, lang }: { code: string; lang: string }): JSX.Element {
  const spans = useMemo(
    () =>
      tokenize(code, lang).map(({ text, className }, index) => (
        <span key={index} class={className}>
          {text}
        </span>
      )),
    [code, lang],
  )
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <pre class="code" tabIndex={0}>
      <code>{spans}</code>
    </pre>
  )
}
