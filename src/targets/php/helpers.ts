// Functions that a generated script declares when it needs them.
import type { Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { array, assign, declaration, throwIf } from './syntax.js'

export const HELPERS: Readonly<
  Record<'requireEnv' | 'readBytes' | 'run' | 'mediaType' | 'asJson' | 'asText', () => Doc>
> = {
  requireEnv: () =>
    declaration('requireEnv(string $name): string', [
      '$value = (string) getenv($name);',
      throwIf("$value === ''", '"Set the {$name} environment variable"'),
      'return $value;',
    ]),
  readBytes: () =>
    declaration('readBytes(string $path): string', [
      '$bytes = file_get_contents($path);',
      throwIf('$bytes === false', '"Cannot read {$path}"'),
      'return $bytes;',
    ]),
  run: () =>
    declaration('run(string ...$command): string', [
      "$process = proc_open($command, [1 => ['pipe', 'w']], $pipes);",
      '$output = stream_get_contents($pipes[1]);',
      throwIf('proc_close($process) !== 0', '"{$command[0]} failed"'),
      'return $output;',
    ]),
  asJson: () =>
    declaration('asJson(mixed $value): string', [
      '$flags = JSON_PRETTY_PRINT | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE;',
      '// Indent by two spaces instead of four.',
      "return preg_replace('/^( +)\\1/m', '$1', json_encode($value, $flags));",
    ]),
  asText: () =>
    declaration('asText(mixed $value): string', [
      'return is_string($value) ? rtrim($value, "\\n") : asJson($value);',
    ]),
  mediaType: () =>
    declaration('mediaType(string $path): string', [
      assign(
        '$types',
        array(Object.entries(MEDIA_TYPES).map(([key, type]) => `'${key.slice(1)}' => '${type}'`)),
      ),
      '$extension = strtolower(pathinfo($path, PATHINFO_EXTENSION));',
      `return $types[$extension] ?? '${OCTET_STREAM}';`,
    ]),
}
