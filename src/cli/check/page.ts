import { mayHoldCurl, readPage, surveyText, type TextPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { type DecodedText, encodeText } from '../../files/encoding.js'
import { replaceFile } from '../../files/write.js'
import type { Problem } from '../../page/problem.js'
import type { PageSettings } from '../../page/settings.js'
import { isApplied } from '../../pipeline/fix-rounds.js'
import { FileError, type Input } from '../files/inputs.js'
import type { Output } from '../io.js'
import { fixPage, type PageFixOptions } from '../pages/fix.js'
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

export interface Repair extends PageFixOptions {
  readonly settings: PageSettings
}

/** The text as `--fix` would leave it. */
export function repairText(
  path: string,
  text: string,
  { page, excerpts, blocks, problems }: CheckedFile,
  { settings, ...options }: Repair,
): Fixed {
  const hasWork = options.normalize ? blocks > 0 : problems.some((it) => isApplied(it, options))
  if (!hasWork || !page) return { text, changed: 0 }
  const fixOne = (one: TextPage, its: PageSettings): Fixed => fixPage(one, its, options)
  return excerpts ? fixSamples(path, page.text, excerpts, fixOne) : fixOne(page, settings)
}

/** Applies the fixes, saves the page and checks it again. A piped page goes to `stdout`. */
export function repairPage(
  input: Input,
  content: DecodedText,
  before: CheckedFile,
  repair: Repair,
  stdout: Output,
): FixedPage {
  const { text, changed } = repairText(input.path, content.text, before, repair)
  try {
    if (input.piped) stdout.write(encodeText({ ...content, text }))
    else if (changed > 0)
      replaceFile(input.path, encodeText({ ...content, text }), encodeText(content))
  } catch (error) {
    return { ...before, changed: 0, failure: new FileError('write', input.name, error) }
  }
  return { ...(changed > 0 ? checkPage(input.path, text, repair.settings) : before), changed }
}
