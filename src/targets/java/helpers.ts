// Members that a generated class declares when it needs them.
import { block, type Doc, lines } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { braces } from '../write/syntax.js'

const PUBLISHERS = [
  'java.net.http.HttpRequest.BodyPublisher',
  'java.net.http.HttpRequest.BodyPublishers',
]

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

export const HELPERS = {
  requireEnv: {
    imports: [],
    code: `private static String requireEnv(String name) {
    var value = System.getenv(name);
    if (value == null || value.isEmpty()) {
        throw new IllegalStateException("Set the " + name + " environment variable");
    }
    return value;
}`,
  },
  encode: {
    imports: ['java.net.URLEncoder', 'java.nio.charset.StandardCharsets'],
    code: `private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
}`,
  },
  run: {
    imports: ['java.io.IOException'],
    code: `private static byte[] run(String... command) throws Exception {
    var builder = new ProcessBuilder(command).inheritIO();
    var process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
    var output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
        throw new IOException(command[0] + " failed");
    }
    return output;
}`,
  },
  mediaType: {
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
  },
  field: {
    imports: PUBLISHERS,
    code: `private static BodyPublisher field(String name, String value) {
    return BodyPublishers.ofString("--" + BOUNDARY + "\\r\\n"
        + "Content-Disposition: form-data; name=\\"" + name + "\\"\\r\\n\\r\\n"
        + value + "\\r\\n");
}`,
  },
  file: {
    imports: PUBLISHERS,
    code: `private static BodyPublisher file(String name, String filename, String type, byte[] content) {
    var head = "--" + BOUNDARY + "\\r\\n"
        + "Content-Disposition: form-data; name=\\"" + name + "\\"; "
        + "filename=\\"" + filename + "\\"\\r\\n"
        + "Content-Type: " + type + "\\r\\n\\r\\n";
    return BodyPublishers.concat(
        BodyPublishers.ofString(head),
        BodyPublishers.ofByteArray(content),
        BodyPublishers.ofString("\\r\\n"));
}`,
  },
  /** A plain X509TrustManager would leave the check of the host's name on. */
  trustAll: {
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
  },
  trustOnly: {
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
  },
  follow: {
    imports: [
      'java.net.http.HttpResponse',
      'java.net.http.HttpResponse.BodyHandler',
      'java.util.concurrent.CompletableFuture',
    ],
    code: `// HttpClient's own redirects take credentials to other hosts, and have a fixed limit.
private static <T> CompletableFuture<HttpResponse<T>> follow(
        HttpClient client, HttpRequest request, BodyHandler<T> handler, int limit) {
    return client.sendAsync(request, handler).thenCompose(response -> {
        var status = response.statusCode();
        var location = response.headers().firstValue("Location");
        if (status / 100 != 3 || location.isEmpty()) {
            return CompletableFuture.completedFuture(response);
        }
        if (limit == 0) {
            throw new IllegalStateException("Too many redirects");
        }
        var target = request.uri().resolve(location.get());
        var sameOrigin = target.resolve("/").equals(request.uri().resolve("/"));
        var next = HttpRequest.newBuilder(request, (name, value) ->
            sameOrigin || !name.matches("(?i)Authorization|Cookie|Host"));
        var method = request.method();
        if (status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST")) {
            next.GET();
        }
        return follow(client, next.uri(target).build(), handler, limit - 1);
    });
}`,
  },
}
