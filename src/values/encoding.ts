// One client takes a query or a JSON body as an object and encodes it, where another is given the
// encoded text. What a string holds before a value tells which of the two the code does.
import { percentDecode } from '../request/pairs.js'
import type { Syntax } from './syntaxes.js'
import type { Encoding } from './template.js'
import type { Use } from './uses.js'

/** Those that leave a value as it is typed, the strictest first. */
const AS_TYPED: readonly Encoding[] = ['user', 'part', 'ascii', 'text']

/** Near enough for a comparison, whatever the language has escaped or doubled. */
const loose = (text: string): string => text.replace(/[\\{}]/g, '')

function mayBeObject({ encoding }: Use, { join, writesJsonAsText }: Syntax): boolean {
  return encoding === 'json' ? !writesJsonAsText : encoding === 'percent' && join !== undefined
}

function isInEncodedText({ encoding, key, before }: Use, lead: string): boolean {
  if (encoding === 'json') return lead.endsWith(loose(`"${before}`))
  if (encoding === 'percent') return lead.split(/[?&]/).at(-1) === loose(`${key}=${before}`)
  const segments = loose(before).replace(/^.*\0|^\w+:\/\//, '')
  return encoding === 'path' && segments.includes('/') && lead.endsWith(segments)
}

function isWholeValue(use: Use, lead: string, syntax: Syntax): boolean {
  if (lead.startsWith('\0')) return false
  const before = loose(use.before)
  if (AS_TYPED.includes(use.encoding)) {
    // A client may write a header as one string, or take the scheme of a token apart from it.
    const withName = [`${use.key}: `, `${use.key}:`, `${use.key}=`].map((name) => name + before)
    return before.endsWith(lead) || withName.includes(lead)
  }
  const decoded = use.encoding === 'json' ? before : percentDecode(before.replaceAll('+', ' '))
  return mayBeObject(use, syntax) && lead === decoded
}

/** The encodings that a value may need after this lead. */
function candidates(uses: readonly Use[], lead: string, syntax: Syntax): Encoding[] {
  const encoded = uses.filter((use) => isInEncodedText(use, lead))
  if (encoded.length > 0) return encoded.map(({ encoding }) => encoding)
  const whole = uses.filter((use) => isWholeValue(use, lead, syntax))
  if (whole.length === 0) return ['plain']
  return whole.map(({ encoding }) => (AS_TYPED.includes(encoding) ? encoding : 'text'))
}

export function holdsEncodedText(uses: readonly Use[], lead: string): boolean {
  return uses.some((use) => isInEncodedText(use, loose(lead)))
}

/** The encoding that suits all `leads`: those of the strings that the hole ends up in. */
export function encodingAfter(
  leads: readonly string[],
  uses: readonly Use[],
  syntax: Syntax,
): Encoding {
  // In `--form 'name="…"'` curl reads escapes of its own.
  const isQuotedPart = leads.some((lead) => lead.includes('="'))
  if (isQuotedPart && uses.some(({ encoding }) => encoding === 'part')) return 'plain'
  const isCertain = uses.every(
    (use) => use.encoding === uses[0]?.encoding && !mayBeObject(use, syntax),
  )
  const found = isCertain
    ? uses.map(({ encoding }) => encoding)
    : leads.flatMap((lead) => candidates(uses, loose(lead), syntax))
  const distinct = [...new Set(found)]
  if (distinct.length === 1) return distinct[0] ?? 'plain'
  if (!distinct.every((encoding) => AS_TYPED.includes(encoding))) return 'plain'
  const strictest = AS_TYPED.filter((encoding) => distinct.includes(encoding))
  return strictest[1] === 'part' ? 'plain' : (strictest[0] ?? 'plain')
}
