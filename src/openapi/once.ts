/** Works out a fact about a part of a spec when an example first needs it, and keeps it. */
export function once<Part extends object, Fact extends object>(
  find: (part: Part) => Fact,
): (part: Part) => Fact {
  const known = new WeakMap<Part, Fact>()
  return (part) => {
    const fact = known.get(part) ?? find(part)
    known.set(part, fact)
    return fact
  }
}
