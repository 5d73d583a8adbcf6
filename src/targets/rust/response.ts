import type { Doc, Maybe } from '../../print/doc.js'
import type { Plan } from '../plan/plan.js'
import type { Paragraph } from '../write/steps.js'
import { braces } from '../write/syntax.js'
import type { RustWriter } from './language.js'
import { bind, call } from './syntax.js'

/** `error_for_status` would drop the body. */
const failWithBody = (): Doc[] => [
  'let status = response.status();',
  braces('if status.is_client_error() || status.is_server_error()', [
    'return Err(format!("HTTP {status}: {}", response.text().await?).into());',
  ]),
]

function useText(request: Plan, rs: RustWriter): Doc {
  const text = (): Doc => 'response.text().await?'
  const print = (value: Doc): Doc => [call('println!', ['"{}"', rs.argument(value, 'text')]), ';']
  const selected = rs.select(request, {
    text,
    json: () => {
      rs.crates.add('reqwest/json').add('serde_json')
      return rs.scope.hoist('data', (name) =>
        bind(`${name}: serde_json::Value`, 'response.json().await?'),
      )
    },
    print,
    keep: (name, value) => rs.keep(name, value),
  })
  return selected ?? print(text())
}

function useBody(request: Plan, rs: RustWriter): Maybe<Doc>[] {
  const { body, stream } = request.output
  if (body === 'discard') return []
  if (body === 'print' && !stream) return [useText(request, rs)]
  if (body === 'print') {
    rs.use('std::io::Write')
    return [
      braces('while let Some(chunk) = response.chunk().await?', [
        'std::io::stdout().write_all(&chunk)?;',
        'std::io::stdout().flush()?;',
      ]),
    ]
  }
  const fs = rs.use('std::fs')
  const path =
    body.makeFolders &&
    rs.variable(
      'path',
      call(`${rs.use('std::path::PathBuf')}::from`, [rs.borrowed(body.file, 'name')]),
    )
  return [
    path && braces(`if let Some(folder) = ${path}.parent()`, [`${fs}::create_dir_all(folder)?;`]),
    [
      call(`${fs}::write`, [path || rs.borrowed(body.file, 'path'), 'response.bytes().await?']),
      '?;',
    ],
  ]
}

export function useResponse(request: Plan, rs: RustWriter): Paragraph[] {
  const { output, statusCheck } = request
  return [
    statusCheck === 'body' ? failWithBody() : [],
    [
      (output.headers || output.body === 'discard') && 'println!("{}", response.status());',
      output.headers && 'println!("{:#?}", response.headers());',
      ...useBody(request, rs),
    ],
  ]
}
