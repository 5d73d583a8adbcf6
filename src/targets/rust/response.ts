import type { Doc } from '../../print/doc.js'
import type { Plan } from '../plan/plan.js'
import type { SavedFile } from '../plan/response.js'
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

function save({ file, makeFolders }: SavedFile, rs: RustWriter): Paragraph {
  const fs = rs.use('std::fs')
  const write = (path: Doc): Doc => [call(`${fs}::write`, [path, 'response.bytes().await?']), '?;']
  if (!makeFolders) return [write(rs.borrowed(file, 'path'))]
  const type = rs.use('std::path::PathBuf')
  const path = rs.variable('path', call(`${type}::from`, [rs.borrowed(file, 'name')]))
  return [
    braces(`if let Some(folder) = ${path}.parent()`, [`${fs}::create_dir_all(folder)?;`]),
    write(path),
  ]
}

export function useResponse(request: Plan, rs: RustWriter): Paragraph[] {
  const used = rs.respond(request, {
    status: 'println!("{}", response.status());',
    headers: 'println!("{:#?}", response.headers());',
    text: 'response.text().await?',
    json: () => {
      rs.crates.add('reqwest/json').add('serde_json')
      return rs.scope.hoist('data', (name) =>
        bind(`${name}: serde_json::Value`, 'response.json().await?'),
      )
    },
    print: (text) => [call('println!', ['"{}"', rs.argument(text, 'text')]), ';'],
    keep: (name, value) => rs.keep(name, value),
    stream: () => {
      rs.use('std::io::Write')
      return braces('while let Some(chunk) = response.chunk().await?', [
        'std::io::stdout().write_all(&chunk)?;',
        'std::io::stdout().flush()?;',
      ])
    },
    save: (saved) => save(saved, rs),
  })
  return [request.statusCheck === 'body' ? failWithBody() : [], used]
}
