import * as curlconverter from 'curlconverter'
import { convert } from '../dist/core.node.js'
import { corpus, moreRequestCases, requestCases } from '../test/support/cases.js'
import type { Converter } from '../test/wire/converter.js'

export const TARGETS = ['fetch', 'axios', 'python', 'go'] as const

export const peerGenerators: Record<string, (source: string) => string> = {
  fetch: curlconverter.toJavaScript,
  axios: curlconverter.toNodeAxios,
  python: curlconverter.toPython,
  go: curlconverter.toGo,
}

/** curlconverter in the shape of `convert`. It reads no prompt, so the prompt is taken off for it. */
export const peer: Converter = (source, { target }) => {
  try {
    return { code: peerGenerators[target](withoutPrompt(source)), diagnostics: [] }
  } catch (error) {
    return {
      code: undefined,
      diagnostics: [{ rule: 'peer', severity: 'error', message: String(error) }],
    }
  }
}

export const ours: Converter = convert

export const withoutPrompt = (source: string): string => source.replace(/^\s*\$ /, '')

const realDocs = corpus().filter(({ shape }) => shape === 'single')

export const hasCorpus = realDocs.length > 0
export const rows = hasCorpus ? realDocs : [...requestCases(), ...moreRequestCases()]

const convertsAll = (converter: Converter, source: string): boolean =>
  TARGETS.every((target) => converter(source, { target, style: 'concise' }).code !== undefined)

/** The commands for which both converters give all four tabs. */
export const sharedSources = (): string[] =>
  rows
    .map(({ source }) => withoutPrompt(source))
    .filter((source) => convertsAll(ours, source) && convertsAll(peer, source))
