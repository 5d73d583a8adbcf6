// Local functions that a generated program declares when it needs them.
import { type Doc, hardline } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { braces } from './syntax.js'

export const HELPERS = {
  RequireEnv: `static string RequireEnv(string name) =>
    Environment.GetEnvironmentVariable(name) is { Length: > 0 } value
        ? value
        : throw new InvalidOperationException($"Set the {name} environment variable.");`,
  Run: `static byte[] Run(string program, params string[] arguments)
{
    var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
    using var process = Process.Start(start)!;
    using var output = new MemoryStream();
    process.StandardOutput.BaseStream.CopyTo(output);
    process.WaitForExit();
    if (process.ExitCode != 0)
    {
        throw new InvalidOperationException($"{program} failed.");
    }
    return output.ToArray();
}`,
  AsJson: `static string AsJson(JsonNode? value)
{
    var encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
    var options = new JsonSerializerOptions { WriteIndented = true, Encoder = encoder };
    return value?.ToJsonString(options) ?? "null";
}`,
  AsText: `static string AsText(JsonNode? value) =>
    value?.GetValueKind() is JsonValueKind.String ? value.ToString().TrimEnd('\\n') : AsJson(value);`,
  MediaType: () => [
    braces('static string MediaType(string path) => Path.GetExtension(path).ToLower() switch', [
      ...Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}" => "${type}",`),
      `_ => "${OCTET_STREAM}",`,
    ]),
    ';',
  ],
}

export const part = (recodes: boolean): Doc => [
  '// Quotes the names, which many servers require and .NET does not do.',
  hardline,
  braces(
    'static HttpContent Part(string name, HttpContent body, string? file = null, string? type = null)',
    [
      'var header = $"form-data; name=\\"{name}\\"" + (file is null ? "" : $"; filename=\\"{file}\\"");',
      recodes && 'header = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(header));',
      'body.Headers.ContentDisposition = ContentDispositionHeaderValue.Parse(header);',
      'body.Headers.ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type);',
      'return body;',
    ],
  ),
]
