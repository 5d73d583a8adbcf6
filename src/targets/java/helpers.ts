// Members that a generated class declares when it needs them.
import { block, type Doc, hardline, indent, lines } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { braces } from '../write/syntax.js'
import { call } from './syntax.js'

export interface Helper {
  readonly imports: readonly string[]
  code(): Doc
}

const PUBLISHERS = [
  'java.net.http.HttpRequest.BodyPublisher',
  'java.net.http.HttpRequest.BodyPublishers',
]

const continued = (first: string, ...rest: string[]): Doc => [
  first,
  indent([hardline, lines(rest)]),
]

const requireEnv: Helper = {
  imports: [],
  code: () =>
    braces('private static String requireEnv(String name)', [
      'var value = System.getenv(name);',
      braces('if (value == null || value.isEmpty())', [
        'throw new IllegalStateException("Set the " + name + " environment variable");',
      ]),
      'return value;',
    ]),
}

const encode: Helper = {
  imports: ['java.net.URLEncoder', 'java.nio.charset.StandardCharsets'],
  code: () =>
    braces('private static String encode(String text)', [
      'return URLEncoder.encode(text, StandardCharsets.UTF_8);',
    ]),
}

const run: Helper = {
  imports: ['java.io.IOException'],
  code: () =>
    braces('private static byte[] run(String... command) throws Exception', [
      'var builder = new ProcessBuilder(command).inheritIO();',
      'var process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start();',
      'var output = process.getInputStream().readAllBytes();',
      braces('if (process.waitFor() != 0)', ['throw new IOException(command[0] + " failed");']),
      'return output;',
    ]),
}

const mediaType: Helper = {
  imports: ['java.util.Locale'],
  code: () =>
    braces('private static String mediaType(String path)', [
      "var extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);",
      block(
        'return switch (extension) {',
        [
          ...Object.entries(MEDIA_TYPES).map(
            ([key, type]) => `case "${key.slice(1)}" -> "${type}";`,
          ),
          `default -> "${OCTET_STREAM}";`,
        ],
        '};',
      ),
    ]),
}

const field: Helper = {
  imports: PUBLISHERS,
  code: () =>
    braces('private static BodyPublisher field(String name, String value)', [
      continued(
        'return BodyPublishers.ofString("--" + BOUNDARY + "\\r\\n"',
        '+ "Content-Disposition: form-data; name=\\"" + name + "\\"\\r\\n\\r\\n"',
        '+ value + "\\r\\n");',
      ),
    ]),
}

const file: Helper = {
  imports: PUBLISHERS,
  code: () =>
    braces(
      'private static BodyPublisher file(String name, String filename, String type, byte[] content)',
      [
        continued(
          'var head = "--" + BOUNDARY + "\\r\\n"',
          '+ "Content-Disposition: form-data; name=\\"" + name + "\\"; "',
          '+ "filename=\\"" + filename + "\\"\\r\\n"',
          '+ "Content-Type: " + type + "\\r\\n\\r\\n";',
        ),
        [
          call('return BodyPublishers.concat', [
            'BodyPublishers.ofString(head)',
            'BodyPublishers.ofByteArray(content)',
            'BodyPublishers.ofString("\\r\\n")',
          ]),
          ';',
        ],
      ],
    ),
}

/** A plain X509TrustManager would leave the check of the host's name on. */
const trustAll: Helper = {
  imports: [
    'java.net.Socket',
    'java.security.cert.X509Certificate',
    'javax.net.ssl.SSLContext',
    'javax.net.ssl.SSLEngine',
    'javax.net.ssl.TrustManager',
    'javax.net.ssl.X509ExtendedTrustManager',
  ],
  code: () =>
    lines([
      `// ${INSECURE_NOTE}`,
      braces('private static SSLContext trustAll() throws Exception', [
        block(
          'var manager = new X509ExtendedTrustManager() {',
          [
            ...['Client', 'Server'].flatMap((peer) =>
              ['', ', Socket s', ', SSLEngine e'].map(
                (more) =>
                  `public void check${peer}Trusted(X509Certificate[] chain, String type${more}) {}`,
              ),
            ),
            'public X509Certificate[] getAcceptedIssuers() { return new X509Certificate[0]; }',
          ],
          '};',
        ),
        'var context = SSLContext.getInstance("TLS");',
        'context.init(null, new TrustManager[] {manager}, null);',
        'return context;',
      ]),
    ]),
}

/** Declares a `factory` of trust managers for the certificates in a stream. */
export const trustedStore = (stream: string): Doc[] => [
  'var store = KeyStore.getInstance(KeyStore.getDefaultType());',
  'store.load(null, null);',
  braces(`try (var pem = ${stream})`, [
    braces('for (var cert : CertificateFactory.getInstance("X.509").generateCertificates(pem))', [
      'store.setCertificateEntry("ca" + store.size(), cert);',
    ]),
  ]),
  'var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());',
  'factory.init(store);',
]

const trustOnly: Helper = {
  imports: [
    'java.nio.file.Files',
    'java.nio.file.Path',
    'java.security.KeyStore',
    'java.security.cert.CertificateFactory',
    'javax.net.ssl.SSLContext',
    'javax.net.ssl.TrustManagerFactory',
  ],
  code: () =>
    braces('private static SSLContext trustOnly(Path authorities) throws Exception', [
      ...trustedStore('Files.newInputStream(authorities)'),
      'var context = SSLContext.getInstance("TLS");',
      'context.init(null, factory.getTrustManagers(), null);',
      'return context;',
    ]),
}

const follow: Helper = {
  imports: [
    'java.net.http.HttpResponse',
    'java.net.http.HttpResponse.BodyHandler',
    'java.util.concurrent.CompletableFuture',
  ],
  code: () =>
    lines([
      "// HttpClient's own redirects take credentials to other hosts, and have a fixed limit.",
      'private static <T> CompletableFuture<HttpResponse<T>> follow(',
      braces('        HttpClient client, HttpRequest request, BodyHandler<T> handler, int limit)', [
        block(
          'return client.sendAsync(request, handler).thenCompose(response -> {',
          [
            'var status = response.statusCode();',
            'var location = response.headers().firstValue("Location");',
            braces('if (status / 100 != 3 || location.isEmpty())', [
              'return CompletableFuture.completedFuture(response);',
            ]),
            braces('if (limit == 0)', ['throw new IllegalStateException("Too many redirects");']),
            'var target = request.uri().resolve(location.get());',
            'var sameOrigin = target.resolve("/").equals(request.uri().resolve("/"));',
            continued(
              'var next = HttpRequest.newBuilder(request, (name, value) ->',
              'sameOrigin || !name.matches("(?i)Authorization|Cookie|Host"));',
            ),
            'var method = request.method();',
            braces(
              'if (status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST"))',
              ['next.GET();'],
            ),
            'return follow(client, next.uri(target).build(), handler, limit - 1);',
          ],
          '});',
        ),
      ]),
    ]),
}

export const HELPERS = {
  requireEnv,
  encode,
  run,
  mediaType,
  field,
  file,
  trustAll,
  trustOnly,
  follow,
}
