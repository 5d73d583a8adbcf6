// Reads the text of a file into the page model, without a Markdown parser.
import { type Line, splitLines } from '../../page/lines.js'
import { assemblePage } from '../../page/model/assemble.js'
import type { Block, Page } from '../../page/model.js'
import { type Survey, type SurveyOptions, surveyPage } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import type { ScannedFence } from './fence.js'
import { type Dialect, scanParts } from './scanner.js'

export type TextBlock = Block & ScannedFence

/** The places of its containers are offsets into `text`. */
export interface TextPage extends Page<TextBlock> {
  readonly text: string
  readonly dialect: Dialect
  readonly lines: readonly Line[]
}

export function readPage(text: string, dialect: Dialect): TextPage {
  const lines = splitLines(text)
  return { text, dialect, lines, ...assemblePage(scanParts(text, lines, dialect)) }
}

/** A quick test that spares most pages the scan. */
export const mayHoldCurl = (text: string): boolean => /curl/i.test(text) && /```|~~~/.test(text)

/** `path` is the page's name in the baseline. */
export function surveyText(
  page: TextPage,
  settings: PageSettings,
  { path, ...options }: Omit<SurveyOptions, 'locate'> & { readonly path?: string },
): Survey<TextBlock> {
  const { lines } = page
  return surveyPage(page, settings, { ...options, locate: ({ line }) => ({ path, lines, line }) })
}
