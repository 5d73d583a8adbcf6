import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { formatInspection, inspect } from 'remark-curl/lite'
import { Card } from './card.js'
import { RequestSummary } from './request-summary.js'

function download(name: string, type: string, content: string): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([content], { type }))
  link.download = name
  link.click()
  URL.revokeObjectURL(link.href)
}

export function SummaryCard({ source }: { source: string }): JSX.Element {
  const result = useMemo(() => inspect(source), [source])
  const isEmpty = result.requests.length === 0
  const saveJson = (): void =>
    download('request.json', 'application/json', `${JSON.stringify(result, undefined, 2)}\n`)
  const saveCsv = (): void => download('request.csv', 'text/csv', formatInspection(result, 'csv'))

  const actions = (
    <>
      <button type="button" disabled={isEmpty} aria-label="Download JSON" onClick={saveJson}>
        JSON
      </button>
      <button type="button" disabled={isEmpty} aria-label="Download CSV" onClick={saveCsv}>
        CSV
      </button>
      <button type="button" disabled={isEmpty} onClick={() => window.print()}>
        Print
      </button>
    </>
  )
  return (
    <Card id="summary" title="Summary" actions={actions}>
      {isEmpty && <p class="empty">The parts of the request appear here, with secrets masked.</p>}
      {result.requests.map((request, index) => (
        <RequestSummary key={index} request={request} />
      ))}
    </Card>
  )
}
