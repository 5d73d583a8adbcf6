/** What people call a target besides its id and label, and the ids that they may mean, best first. */
const COMMON_NAMES = [
  ['js javascript ts typescript', 'fetch axios node'],
  ['nodejs node.js', 'node fetch axios'],
  ['py python3 requests', 'python httpx'],
  ['golang', 'go'],
  ['bash sh shell', 'curl'],
  ['c# cs dotnet .net', 'csharp'],
  ['pwsh ps ps1', 'powershell'],
  ['rb', 'ruby'],
  ['rs', 'rust'],
  ['kt', 'kotlin'],
] as const

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text
export type CommonName = Words<(typeof COMMON_NAMES)[number][0]>

export function commonNames(): string[] {
  return COMMON_NAMES.flatMap(([names]) => names.split(' '))
}

interface Named {
  readonly id: string
  readonly label: string
}

/** The target or tab with this id, label or common name, in any letter case. */
export function findByName<Item extends Named>(
  name: string,
  items: readonly Item[],
): Item | undefined {
  const exact = items.find(({ id }) => id === name)
  if (exact) return exact
  const wanted = name.toLowerCase()
  const meant = COMMON_NAMES.find(([names]) => names.split(' ').includes(wanted))?.[1] ?? ''
  return (
    items.find(({ id }) => id.toLowerCase() === wanted) ??
    items.find(({ label }) => label.toLowerCase() === wanted) ??
    meant.split(' ').flatMap((id) => items.filter((item) => item.id === id))[0]
  )
}
