// Top-level declarations that a program has when it needs them.
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'

export const HELPERS = {
  requireEnv: `String requireEnv(String name) {
  final value = Platform.environment[name] ?? '';
  if (value.isEmpty) throw StateError('Set the $name environment variable');
  return value;
}`,

  run: `Future<List<int>> run(String program, List<String> arguments) async {
  final result = await Process.run(program, arguments, stdoutEncoding: null);
  if (result.exitCode != 0) {
    throw ProcessException(program, arguments, result.stderr as String);
  }
  return result.stdout as List<int>;
}`,

  asJson: `String asJson(Object? value) =>
    const JsonEncoder.withIndent('  ').convert(value);`,

  asText: String.raw`String asText(Object? value) =>
    value is String ? value.replaceFirst(RegExp(r'\n+$'), '') : asJson(value);`,

  mediaType: () =>
    [
      "String mediaType(String path) => switch (path.split('.').last.toLowerCase()) {",
      ...Object.entries(MEDIA_TYPES).map(([key, type]) => `  '${key.slice(1)}' => '${type}',`),
      `  _ => '${OCTET_STREAM}',`,
      '};',
    ].join('\n'),

  boundary: "final boundary = 'dart-${DateTime.now().microsecondsSinceEpoch}';",

  textPart: String.raw`List<int> textPart(String name, String value) => [
  ...utf8.encode('--$boundary\r\n'),
  ...utf8.encode('Content-Disposition: form-data; name="$name"\r\n\r\n'),
  ...utf8.encode('$value\r\n'),
];`,

  filePart: String.raw`List<int> filePart(String name, String filename, String type, List<int> bytes) {
  final head =
      '--$boundary\r\n'
      'Content-Disposition: form-data; name="$name"; filename="$filename"\r\n'
      'Content-Type: $type\r\n\r\n';
  return [...utf8.encode(head), ...bytes, ...utf8.encode('\r\n')];
}`,

  follow: `/// Follows redirects, which HttpClient does by itself only for GET and HEAD.
Future<HttpClientResponse> follow(
  HttpClient client,
  HttpClientRequest request,
  List<int> body, {
  int limit = 50,
}) async {
  request
    ..followRedirects = false
    ..contentLength = body.length
    ..add(body);
  final response = await request.close();
  final status = response.statusCode;
  final location = response.headers.value('Location');
  if (status ~/ 100 != 3 || location == null) return response;
  if (limit == 0) throw const HttpException('Too many redirects');
  await response.drain<void>();

  final url = request.uri.resolve(location);
  final isGet = status == 303 || (status < 303 && request.method == 'POST');
  final next = await client.openUrl(isGet ? 'GET' : request.method, url);
  request.headers.forEach((name, values) {
    final isPrivate = {'authorization', 'cookie', 'host'}.contains(name);
    if (isPrivate && url.origin != request.uri.origin) return;
    next.headers.set(name, values);
  });
  return follow(client, next, isGet ? [] : body, limit: limit - 1);
}`,
}
