import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { lint } from '../../src/core.js'
import { createApi } from '../../src/openapi/api.js'
import { CURL_ONLY } from '../rules/findings.js'
import { corpus, lacksCorpus } from '../support/cases.js'
import { specFindings } from './findings.js'
import { type Kind, seedMistakes } from './seeds.js'

const PAIRS = [
  ['ollama/ollama', 'ollama.yaml', ['https://ollama.com']],
  ['mudler/LocalAI', 'localai.json', ['http://localhost:8080']],
  ['DeepLcom/api-docs', 'deepl.yaml', []],
  ['meilisearch/documentation', 'meilisearch.json', ['MEILISEARCH_URL', '$MEILISEARCH_URL']],
] as const

const SPECS = new URL('../../../shared/corpus/openapi/', import.meta.url)

const RULES: Record<Kind, string> = {
  path: 'unknown-endpoint',
  field: 'unknown-field',
  query: 'unknown-parameter',
  enum: 'schema-mismatch',
  method: 'wrong-method',
}

function readPairs() {
  return PAIRS.map(([repo, file, baseUrls]) => {
    const text = readFileSync(new URL(file, SPECS), 'utf8')
    const spec = file.endsWith('.json') ? JSON.parse(text) : parse(text)
    const openapi = createApi(spec, { baseUrls })
    const check = (source: string) => specFindings(source, { openapi })
    return { spec, check, rows: corpus().filter((row) => row.repo === repo) }
  })
}

describe.skipIf(lacksCorpus())('real documentation with its spec', () => {
  test('gets only the warnings that were read and found true', () => {
    const warnings = readPairs().flatMap(({ check, rows }) =>
      rows.flatMap(({ id, source }) =>
        check(source)
          .filter(({ severity }) => severity === 'warning')
          .map(({ rule }) => `${id} ${rule}`),
      ),
    )
    // Each of them sends POST to settings that take PATCH.
    expect(warnings.sort()).toEqual([
      'meilisearch-0b4cc4 wrong-method',
      'meilisearch-4617c5 wrong-method',
      'meilisearch-9ae4ab wrong-method',
    ])
  })

  test('has its seeded mistakes reported', () => {
    const results: { kind: Kind; severity: string | undefined }[] = []
    for (const { spec, check, rows } of readPairs()) {
      for (const { source, shape } of rows) {
        if (shape !== 'single' || check(source).length > 0) continue
        if (lint(source, CURL_ONLY).some(({ severity }) => severity === 'error')) continue
        for (const seed of seedMistakes(source, spec)) {
          const found = check(seed.source).find(({ rule }) => rule === RULES[seed.kind])
          results.push({ kind: seed.kind, severity: found?.severity })
        }
      }
    }
    for (const kind of Object.keys(RULES)) {
      const seeds = results.filter((result) => result.kind === kind)
      const reported = seeds.filter(({ severity }) => severity).length / seeds.length
      const warned = seeds.filter(({ severity }) => severity === 'warning').length / seeds.length
      const figures = `${kind}: ${seeds.length} seeds, ${reported.toFixed(3)} reported, ${warned.toFixed(3)} warned`
      process.stderr.write(`${figures}\n`)
      expect.soft(seeds.length, figures).toBeGreaterThan(50)
      expect.soft(reported, figures).toBeGreaterThanOrEqual(0.85)
      expect.soft(warned, figures).toBeGreaterThanOrEqual(0.75)
    }
  }, 120_000)
})
