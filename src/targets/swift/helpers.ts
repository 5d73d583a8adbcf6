// Declarations that a program has when it needs them.
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'

export const HELPERS = {
  requireEnv: `struct MissingEnvironmentVariable: Error {
    let name: String
}

func requireEnv(_ name: String) throws -> String {
    guard let value = ProcessInfo.processInfo.environment[name], !value.isEmpty else {
        throw MissingEnvironmentVariable(name: name)
    }
    return value
}`,

  HTTPError: `struct HTTPError: Error {
    let status: Int
    var body = ""
}`,

  percentEncoded: `func percentEncoded(_ text: String) -> String {
    let unreserved = CharacterSet.alphanumerics.union(CharacterSet(charactersIn: "-._~"))
    return text.addingPercentEncoding(withAllowedCharacters: unreserved) ?? text
}`,

  run: `struct CommandFailed: Error {
    let command: [String]
}

func run(_ command: String...) throws -> Data {
    let process = Process()
    let pipe = Pipe()
    process.executableURL = URL(filePath: "/usr/bin/env")
    process.arguments = command
    process.standardOutput = pipe
    try process.run()
    let output = pipe.fileHandleForReading.readDataToEndOfFile()
    process.waitUntilExit()
    guard process.terminationStatus == 0 else { throw CommandFailed(command: command) }
    return output
}`,

  mediaType: () =>
    [
      'func mediaType(_ path: String) -> String {',
      '    switch URL(filePath: path).pathExtension.lowercased() {',
      ...Object.entries(MEDIA_TYPES).map(([key, type]) => `    case "${key.slice(1)}": "${type}"`),
      `    default: "${OCTET_STREAM}"`,
      '    }',
      '}',
    ].join('\n'),

  MultipartForm: String.raw`struct MultipartForm {
    private let boundary = UUID().uuidString
    private var parts = Data()

    var contentType: String { "multipart/form-data; boundary=\(boundary)" }
    var body: Data { parts + Data("--\(boundary)--\r\n".utf8) }

    mutating func add(_ name: String, _ data: Data, filename: String? = nil, type: String? = nil) {
        var head = "--\(boundary)\r\nContent-Disposition: form-data; name=\"\(name)\""
        if let filename { head += "; filename=\"\(filename)\"" }
        if let type { head += "\r\nContent-Type: \(type)" }
        parts += Data("\(head)\r\n\r\n".utf8) + data + Data("\r\n".utf8)
    }
}`,

  NoRedirects: `final class NoRedirects: NSObject, URLSessionTaskDelegate {
    func urlSession(
        _ session: URLSession,
        task: URLSessionTask,
        willPerformHTTPRedirection response: HTTPURLResponse,
        newRequest request: URLRequest,
        completionHandler: @escaping @Sendable (URLRequest?) -> Void
    ) {
        completionHandler(nil)
    }
}`,

  follow: `/// URLSession's own redirects lose credentials on Apple's platforms, and the body on Linux.
func follow(_ request: URLRequest, limit: Int = 50) async throws -> (Data, URLResponse) {
    let session = URLSession(configuration: .default, delegate: NoRedirects(), delegateQueue: nil)
    defer { session.finishTasksAndInvalidate() }
    let (data, response) = try await session.data(for: request)
    guard let http = response as? HTTPURLResponse, http.statusCode / 100 == 3,
        let location = http.value(forHTTPHeaderField: "Location"),
        let url = URL(string: location, relativeTo: request.url)?.absoluteURL
    else { return (data, response) }
    guard limit > 0 else { throw URLError(.httpTooManyRedirects) }

    var next = request
    next.url = url
    let old = request.url
    if url.scheme != old?.scheme || url.host != old?.host || url.port != old?.port {
        next.setValue(nil, forHTTPHeaderField: "Authorization")
        next.setValue(nil, forHTTPHeaderField: "Cookie")
    }
    let method = request.httpMethod
    if http.statusCode == 303 ? method != "HEAD" : http.statusCode < 303 && method == "POST" {
        next.httpMethod = "GET"
        next.httpBody = nil
    }
    return try await follow(next, limit: limit - 1)
}`,

  // `timeoutIntervalForResource` has no effect on Linux.
  withTimeout: `struct TimeoutError: Error {}

func withTimeout<Value: Sendable>(
    _ limit: Duration,
    operation: @escaping @Sendable () async throws -> Value
) async throws -> Value {
    try await withThrowingTaskGroup(of: Value.self) { group in
        group.addTask { try await operation() }
        group.addTask {
            try await Task.sleep(for: limit)
            throw TimeoutError()
        }
        defer { group.cancelAll() }
        return try await group.next()!
    }
}`,

  // URLSession has no `bytes(for:)` on Linux.
  Receiver: `/// Hands on the body of a response as it arrives.
final class Receiver: NSObject, URLSessionDataDelegate {
    let chunks = AsyncThrowingStream.makeStream(of: Data.self)

    func urlSession(_: URLSession, dataTask: URLSessionDataTask, didReceive data: Data) {
        chunks.continuation.yield(data)
    }

    func urlSession(_: URLSession, task: URLSessionTask, didCompleteWithError error: Error?) {
        chunks.continuation.finish(throwing: error)
    }
}`,
}
