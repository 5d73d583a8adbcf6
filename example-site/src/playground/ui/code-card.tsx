import type { JSX } from 'preact'
import type { CatalogTarget } from '../catalog.js'
import type { Conversion, Switches } from '../conversion.js'
import { Card } from './card.js'
import { Code } from './code.js'
import { CopyButton } from './copy-button.js'
import { Select } from './fields.js'
import { Tabs } from './tabs.js'

interface Props {
  readonly targets: readonly CatalogTarget[]
  readonly conversion: Conversion
  /** Of the picked target's module. */
  readonly load: 'pending' | 'done' | 'failed'
  readonly tab: string
  readonly switches: Switches
  readonly onTab: (id: string) => void
  readonly onSwitches: (switches: Switches) => void
}

function whyMissing({ conversion: { diagnostics }, load }: Props): string {
  if (load === 'pending') return 'Loading…'
  if (load === 'failed') return 'This language could not be loaded. Reload the page.'
  if (diagnostics.some(({ severity }) => severity === 'error')) {
    return 'Fix the command to see its code.'
  }
  return diagnostics.some(({ target }) => target)
    ? 'This target cannot send the request. The note under the command says why.'
    : 'The code appears here as you type.'
}

function SwitchBar({ targets, tab, switches, onSwitches, onTab }: Props): JSX.Element {
  const shells = targets
    .filter(({ isShell }) => isShell)
    .map(({ id, label }) => [id, id === 'curl' ? 'bash' : label])
  const languages = targets
    .filter(({ isShell, isDefault }) => isDefault || !isShell)
    .toSorted((a, b) => a.label.localeCompare(b.label))
    .map(({ id, label }) => [id, label])
  function changeCurlTab(change: Partial<Switches>): void {
    onSwitches({ ...switches, ...change })
    onTab('curl')
  }
  return (
    <div class="switch-bar">
      <Select
        label="All languages"
        value={tab}
        choices={Object.fromEntries(languages)}
        onChange={onTab}
      />
      <Select
        label="Style"
        value={switches.style}
        choices={{ concise: 'Concise', production: 'Production' }}
        onChange={(style) => onSwitches({ ...switches, style })}
      />
      <Select
        label="Shell"
        value={switches.shell}
        choices={Object.fromEntries(shells)}
        onChange={(shell) => changeCurlTab({ shell })}
      />
      <Select
        label="Flags"
        value={switches.flags}
        choices={{ long: 'Long', short: 'Short', combined: 'Combined' }}
        onChange={(flags) => changeCurlTab({ flags })}
      />
    </div>
  )
}

export function CodeCard(props: Props): JSX.Element {
  const { targets, conversion, tab, onTab } = props
  const shown = conversion.tab
  const items = targets.filter(({ id, isDefault }) => isDefault || id === tab)
  return (
    <Card id="code" title="Code" actions={<CopyButton label="Copy code" text={shown?.code} />}>
      <Tabs name="target" label="Language" items={items} selected={tab} onSelect={onTab}>
        {shown ? (
          <Code code={shown.code} lang={shown.lang} />
        ) : (
          <p class="empty">{whyMissing(props)}</p>
        )}
      </Tabs>
      <SwitchBar {...props} />
    </Card>
  )
}
