import { applyEdits } from '../../text/edits.js'
import {
  type Field,
  type Filling,
  fillings,
  type GroupTemplate,
  type TabTemplate,
} from '../../values/template.js'
import { drawForm, isMasked, labelOf } from './form.js'
import { locate, showFillings } from './highlighted.js'
import { isSecret, onChange, saveValue, siteValue, typedValue } from './store.js'
import { adoptStyle } from './style.js'

/** One code block of a group. */
interface Block {
  /** Undefined for a tab that takes no values. */
  readonly tab: TabTemplate | undefined
  edits: readonly Filling[]
  /** All that decides how it looks now. */
  drawn?: string
  undo?: () => void
}

/** Hosts translate their labels, so the other buttons of a code block are told by more than those. */
const COPY_BUTTON =
  'button:is([data-code], [class*=copy i], [aria-label*=copy i], [title*=copy i]), figure button:only-of-type'

/** Some hosts copy the code that the build gave them. Theirs goes first, for the sake of its feedback. */
function copyInstead(code: string): void {
  const replace = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', code)
    event.preventDefault()
  }
  // Without the clipboard API, as on plain http, hosts copy through this event.
  document.addEventListener('copy', replace)
  setTimeout(() => {
    document.removeEventListener('copy', replace)
    navigator.clipboard?.writeText(code).catch(() => {})
  })
}

function noteOn({ tab, edits }: Block, given: readonly Field[]): string {
  const lacking = given.filter(({ name }) => !edits.some(({ hole }) => hole?.name === name))
  const sentences = lacking.map((field) =>
    tab?.holes.some(({ name }) => name === field.name)
      ? `This tab cannot take that ${labelOf(field)}. Check it for stray characters.`
      : `This tab does not show your ${labelOf(field)}.`,
  )
  return sentences.join(' ')
}

/** Draws the fields into `root`, for the tabs that follow it. Returns the way to take all out again. */
export function mountValues(root: HTMLElement): () => void {
  const { fields, tabs }: GroupTemplate = JSON.parse(root.dataset.template ?? '')
  const group = root.nextElementSibling
  if (!group) return () => {}
  adoptStyle()
  const updateForm = drawForm(root, fields)
  const blocks = new Map<Element, Block>()
  const visibleBlock = (): Block | undefined =>
    [...blocks].find(([pre]) => pre.getClientRects().length > 0)?.[1]

  function update(): void {
    const values = new Map(
      fields.map((field) => [field.name, typedValue(field) || siteValue(field)]),
    )
    const given = fields.filter(({ name }) => values.get(name))
    const masked = new Set(fields.filter(isMasked).map(({ name }) => name))
    for (const pre of blocks.keys()) if (!pre.isConnected) blocks.delete(pre)
    for (const pre of (given.length > 0 ? group?.querySelectorAll('pre') : blocks.keys()) ?? []) {
      const block = blocks.get(pre) ?? {
        tab: tabs.find(({ code }) => locate(code, pre)),
        edits: [],
      }
      blocks.set(pre, block)
      // Docusaurus writes the colours of its theme into each element.
      const drawn = JSON.stringify([[...values], [...masked], pre.getAttribute('style')])
      if (!block.tab || block.drawn === drawn) continue
      block.undo?.()
      const edits = fillings(block.tab, values)
      Object.assign(block, { edits, drawn, undo: showFillings(pre, block.tab, edits, masked) })
    }
    const visible = visibleBlock()
    updateForm(visible ? noteOn(visible, given) : '')
    observer.takeRecords()
  }

  function copy({ target }: Event): void {
    const { tab, edits = [] } = visibleBlock() ?? {}
    const isCopy = target instanceof Element && target.closest(COPY_BUTTON)
    if (isCopy && tab && edits.length > 0) copyInstead(applyEdits(tab.code, edits))
  }

  // Hosts draw a panel only when it is chosen, or draw it again.
  const observer = new MutationObserver(update)
  observer.observe(group, { childList: true, subtree: true, attributes: true })
  const controller = new AbortController()
  onChange(update, controller.signal)
  group.addEventListener('click', copy, { capture: true, signal: controller.signal })
  // Another page may have stored one as no secret.
  for (const field of fields.filter(isSecret)) saveValue(field, typedValue(field))
  update()
  return () => {
    observer.disconnect()
    controller.abort()
    for (const { undo } of blocks.values()) undo?.()
    root.replaceChildren()
  }
}
