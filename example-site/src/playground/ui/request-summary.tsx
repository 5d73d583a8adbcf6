import type { JSX } from 'preact'
import type { InspectResult } from 'remark-curl/core'

type Request = InspectResult['requests'][number]

const COLUMNS = ['In', 'Name', 'Type', 'Value']
/** A large JSON body has thousands, which take seconds to lay out. */
const MOST_ROWS = 100

export function RequestSummary({ request }: { request: Request }): JSX.Element {
  const { method, url, auth, body, headers, parameters } = request
  const rows = [
    ...headers.map(({ name, value }) => ['header', name, '', value]),
    ...parameters.map((row) => [row.in, row.name, row.type, row.value]),
  ]
  return (
    <div class="request">
      <h3>
        <span class="method">{method}</span> {url}
      </h3>
      <dl>
        <dt>Auth</dt>
        <dd>{auth.map(({ kind, value }) => `${kind} (${value})`).join(', ') || 'none'}</dd>
        <dt>Body</dt>
        <dd>{body?.kind ?? 'none'}</dd>
      </dl>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((cells, index) => (
              <tr key={index}>
                {cells.map((cell, column) => (
                  <td key={COLUMNS[column]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rows.length > MOST_ROWS && (
        <p class="hint">{rows.length - MOST_ROWS} more are in the JSON and CSV files.</p>
      )}
    </div>
  )
}
