import { mayHoldCurl, readPage, surveyText, type TextPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { type DecodedText, encodeText } from '../../files/encoding.js'
import { replaceFile } from '../../files/write.js'
import type { Problem } from '../../page/problem.js'
import type { PageSettings } from '../../page/settings.js'
import { FileError, type Input } from '../files/inputs.js'
import type { Output } from '../io.js'
import { fixPage } from '../pages/fix.js'
import { checkSamples, type Fixed, fixSamples } from '../specs/check-samples.js'
import { type Excerpt, isSampleFile } from '../specs/excerpts.js'

export interface CheckedPage {
  /** Undefined where a glance showed that no fence is ours. */
  readonly page?: TextPage
  readonly blocks: number
  readonly problems: readonly Problem[]
}

interface CheckedFile extends CheckedPage {
  /** For a spec or a snippet file: its samples, each as a page. */
  readonly excerpts?: readonly Excerpt[]
}

export interface FixedPage extends CheckedFile {
  /** How many blocks were rewritten. */
  readonly changed: number
  /** Why the fixes are not on disk. The problems are then those of the unchanged file. */
  readonly failure?: FileError
}

export function checkPage(path: string, text: string, settings: PageSettings): CheckedFile {
  if (isSampleFile(path, text)) return checkSamples(path, text, settings)
  if (!mayHoldCurl(text)) return { blocks: 0, problems: [] }
  const page = readPage(text, dialectOf(path))
  const { blocks, problems } = surveyText(page, settings, { tabs: false })
  return { page, blocks, problems }
}

interface Repair {
  readonly settings: PageSettings
  readonly normalize: boolean
  /** Takes a page that came from standard input. */
  readonly stdout: Output
}

/** Applies the fixes, saves the page and checks it again. */
export function repairPage(
  input: Input,
  content: DecodedText,
  before: CheckedFile,
  { settings, normalize, stdout }: Repair,
): FixedPage {
  const hasWork = normalize ? before.blocks > 0 : before.problems.some(({ fix }) => fix)
  const { page, excerpts } = before
  const fixOne = (one: TextPage, its: PageSettings): Fixed => fixPage(one, its, { normalize })
  const fixAll = (whole: TextPage): Fixed =>
    excerpts ? fixSamples(input.path, whole.text, excerpts, fixOne) : fixOne(whole, settings)
  const { text, changed } = hasWork && page ? fixAll(page) : { text: content.text, changed: 0 }
  try {
    if (input.piped) stdout.write(encodeText({ ...content, text }))
    else if (changed > 0)
      replaceFile(input.path, encodeText({ ...content, text }), encodeText(content))
  } catch (error) {
    return { ...before, changed: 0, failure: new FileError('write', input.name, error) }
  }
  return { ...(changed > 0 ? checkPage(input.path, text, settings) : before), changed }
}
