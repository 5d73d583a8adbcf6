import type { Doc, Maybe } from '../../print/doc.js'
import type { Output } from '../../request/model.js'
import { braces, call } from '../write/syntax.js'
import type { PhpWriter } from './language.js'
import { throwIf } from './syntax.js'

export function saveResponse(
  { file, makeFolders }: Exclude<Output['body'], string>,
  bytes: string,
  php: PhpWriter,
): Maybe<Doc>[] {
  const isUsedTwice = makeFolders || php.isProduction
  const path = isUsedTwice ? php.variable('path', php.text(file)) : php.text(file)
  const save = call('file_put_contents', [path, bytes])
  return [
    makeFolders &&
      braces(`if (!is_dir(dirname(${path})))`, [`mkdir(dirname(${path}), recursive: true);`]),
    php.isProduction ? throwIf([save, ' === false'], `"Cannot write {${path}}"`) : [save, ';'],
  ]
}
