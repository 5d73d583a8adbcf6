// What jq prints, from the values that JSON::PP reads.
import type { Doc } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'

/** A hash keeps no order, so `canonical` gives it one that is the same in each run. */
export const asJson = (): Doc => `sub as_json ($value) {
    my $json = JSON::PP->new->utf8->canonical->space_after;
    return $json->indent->indent_length(2)->encode($value) =~ s/\\n\\z//r;
}`

export const asText = (): Doc => `sub as_text ($value) {
    return as_json($value) if ref $value || !defined $value;
    return encode_utf8($value =~ s/\\n+\\z//r);
}`

/** The keys of decoded JSON hold characters, unlike the script's own strings. */
function subscript(key: Key): string {
  if (typeof key === 'number') return `[${key}]`
  if (/^[A-Za-z_]\w*$/.test(key)) return `{${key}}`
  if (/^[ -&(-[\]-~]*$/.test(key)) return `{'${key}'}`
  return `{"${key.replace(/[^\w ]/gu, (it) => `\\x{${it.codePointAt(0)?.toString(16)}}`)}"}`
}

export const at = (json: Doc, keys: readonly Key[]): Doc =>
  keys.length > 0 ? [json, '->', keys.map(subscript)] : json
