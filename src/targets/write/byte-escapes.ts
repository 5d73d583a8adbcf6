/** Rewrites each `\uXXXX` in a literal as its bytes in UTF-8, for a language whose strings are bytes. */
export function asByteEscapes(escaped: string, write: (byte: number) => string): string {
  return escaped.replace(/\\(?:u(....)|.)/g, (all, code?: string) => {
    const character = code && String.fromCharCode(Number.parseInt(code, 16))
    return character ? Array.from(new TextEncoder().encode(character), write).join('') : all
  })
}
