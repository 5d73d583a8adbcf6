// Functions that a program declares when it needs them.
import { block, type Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { braces } from '../write/syntax.js'

export const requireEnv = (): Doc =>
  block('fun requireEnv(name: String): String =', [
    'System.getenv(name).orEmpty().ifEmpty { error("Set the $name environment variable") }',
  ])

export const runCommand = (): Doc =>
  braces('fun runCommand(vararg command: String): ByteArray', [
    'val builder = ProcessBuilder(*command).inheritIO()',
    'val process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start()',
    'val output = process.inputStream.readBytes()',
    'check(process.waitFor() == 0) { "${command.first()} failed" }',
    'return output',
  ])

export const mediaType = (): Doc =>
  braces('fun mediaTypeOf(file: File): String = when (file.extension.lowercase())', [
    ...Object.entries(MEDIA_TYPES).map(([key, type]) => `"${key.slice(1)}" -> "${type}"`),
    `else -> "${OCTET_STREAM}"`,
  ])

export const asJson = (): Doc =>
  braces('fun asJson(value: JsonElement?): String', [
    'val gson = GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create()',
    'return gson.toJson(value)',
  ])

export const asText = (): Doc =>
  block('fun asText(value: JsonElement?): String =', [
    "if (value?.isJsonPrimitive == true) value.asString.trimEnd('\\n') else asJson(value)",
  ])
