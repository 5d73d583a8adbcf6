import type { JSX } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Catalog } from '../catalog.js'
import { convertSource, type Switches } from '../conversion.js'
import { withProgramName } from '../input.js'
import { loadWork } from '../saved-work.js'
import { BuilderCard } from './builder/builder-card.js'
import { CodeCard } from './code-card.js'
import { CommandCard } from './command-card.js'
import { MarkdownCard } from './markdown-card.js'
import { SummaryCard } from './summary-card.js'
import { useCommand } from './use-command.js'
import { useMedia } from './use-media.js'
import { useSaved } from './use-saved.js'
import { useSettled } from './use-settled.js'
import { useTarget } from './use-target.js'

export function App({ catalog }: { catalog: Catalog }): JSX.Element {
  const { text: firstText, tab: firstTab, ...firstSwitches } = useMemo(() => loadWork(catalog), [])
  const command = useCommand(firstText)
  const [switches, setSwitches] = useState<Switches>(firstSwitches)
  const [tab, setTab] = useState(firstTab)
  useSaved({ text: command.text, tab, ...switches })

  const checkedText = useSettled(command.text)
  const source = withProgramName(checkedText)
  const { target, hasFailed } = useTarget(tab === 'curl' ? switches.shell : tab)
  const conversion = useMemo(
    () => convertSource(source, target, switches),
    [source, target, switches],
  )
  const works =
    source.trim() !== '' && conversion.diagnostics.every(({ severity }) => severity !== 'error')

  // The card moves in the document, not only on screen, so that the Tab key follows the layout.
  const hasTwoColumns = useMedia('(width >= 60rem)')
  const code = (
    <CodeCard
      targets={catalog.targets}
      conversion={conversion}
      load={target ? 'done' : hasFailed ? 'failed' : 'pending'}
      tab={tab}
      switches={switches}
      onTab={setTab}
      onSwitches={setSwitches}
    />
  )
  return (
    <>
      <div class="column">
        <CommandCard
          text={command.text}
          isChecked={checkedText === command.text}
          source={source}
          conversion={conversion}
          reasons={catalog.reasons}
          onChange={command.setText}
        />
        {!hasTwoColumns && code}
        <BuilderCard builder={command.builder} onChange={command.setForm} />
        <MarkdownCard source={works ? (conversion.translation?.bash ?? source) : undefined} />
      </div>
      <div class="column">
        {hasTwoColumns && code}
        <SummaryCard source={source} />
      </div>
    </>
  )
}
