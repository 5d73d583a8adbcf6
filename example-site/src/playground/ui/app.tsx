import type { JSX } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Catalog } from '../catalog.js'
import { convertSource, type Switches } from '../conversion.js'
import { withProgramName } from '../input.js'
import { FIRST_COMMAND } from '../presets.js'
import { BuilderCard } from './builder/builder-card.js'
import { CodeCard } from './code-card.js'
import { CommandCard } from './command-card.js'
import { MarkdownCard } from './markdown-card.js'
import { SummaryCard } from './summary-card.js'
import { useCommand } from './use-command.js'
import { useTarget } from './use-target.js'

const FIRST_SWITCHES: Switches = { style: 'concise', flags: 'long', shell: 'curl' }

export function App({ catalog }: { catalog: Catalog }): JSX.Element {
  const command = useCommand(FIRST_COMMAND)
  const [switches, setSwitches] = useState(FIRST_SWITCHES)
  const [tab, setTab] = useState('fetch')
  const source = withProgramName(command.text)
  const { target, hasFailed } = useTarget(tab === 'curl' ? switches.shell : tab)
  const conversion = useMemo(
    () => convertSource(source, target, switches),
    [source, target, switches],
  )
  const { diagnostics } = conversion
  const works = source.trim() !== '' && diagnostics.every(({ severity }) => severity !== 'error')

  return (
    <>
      <div class="column">
        <CommandCard
          text={command.text}
          source={source}
          diagnostics={diagnostics}
          reasons={catalog.reasons}
          onChange={command.setText}
        />
        <BuilderCard builder={command.builder} onChange={command.setForm} />
        <MarkdownCard source={works ? source : undefined} />
      </div>
      <div class="column">
        <CodeCard
          targets={catalog.targets}
          conversion={conversion}
          load={target ? 'done' : hasFailed ? 'failed' : 'pending'}
          tab={tab}
          switches={switches}
          onTab={setTab}
          onSwitches={setSwitches}
        />
        <SummaryCard source={source} />
      </div>
    </>
  )
}
