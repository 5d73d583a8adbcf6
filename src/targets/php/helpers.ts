// Functions that a generated script declares when it needs them.
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { array, assign, declaration } from './syntax.js'

export const HELPERS = {
  requireEnv: `function requireEnv(string $name): string
{
    $value = (string) getenv($name);
    if ($value === '') {
        throw new RuntimeException("Set the {$name} environment variable");
    }
    return $value;
}`,
  readBytes: `function readBytes(string $path): string
{
    $bytes = file_get_contents($path);
    if ($bytes === false) {
        throw new RuntimeException("Cannot read {$path}");
    }
    return $bytes;
}`,
  run: `function run(string ...$command): string
{
    $process = proc_open($command, [1 => ['pipe', 'w']], $pipes);
    $output = stream_get_contents($pipes[1]);
    if (proc_close($process) !== 0) {
        throw new RuntimeException("{$command[0]} failed");
    }
    return $output;
}`,
  asJson: `function asJson(mixed $value): string
{
    $flags = JSON_PRETTY_PRINT | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE;
    // Indent by two spaces instead of four.
    return preg_replace('/^( +)\\1/m', '$1', json_encode($value, $flags));
}`,
  asText: `function asText(mixed $value): string
{
    return is_string($value) ? rtrim($value, "\\n") : asJson($value);
}`,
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
