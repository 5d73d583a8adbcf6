// What jq prints, from the values that `deserializeJSON` reads.
import type { Doc } from '../../print/doc.js'

/** `serializeJSON` has no such layout. A null arrives as an argument that is not there. */
export const asJson = (): Doc => `function asJson(value, margin = chr(10)) {
    if (isNull(arguments.value)) return "null";
    if (isSimpleValue(value)) return serializeJSON(var = value, charset = "utf-8");
    if (isEmpty(value)) return isArray(value) ? "[]" : "{}";
    var inner = margin & "  ";
    var items = [];
    if (isArray(value)) {
        for (var item in value) items.append(inner & asJson(local.item ?: nullValue(), inner));
        return "[" & items.toList() & margin & "]";
    }
    for (var key in value) {
        items.append(inner & asJson(key) & ": " & asJson(value[key] ?: nullValue(), inner));
    }
    return "{" & items.toList() & margin & "}";
}`

export const asText = (): Doc => `function asText(value) {
    if (isNull(arguments.value)) return "null";
    return isInstanceOf(value, "java.lang.String") ? reReplace(value, "\\n+$", "") : asJson(value);
}`
