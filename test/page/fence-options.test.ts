import { expect, test } from 'vitest'
import { readFenceOptions } from '../../src/page/fence-options.js'
import { resolvePageSettings } from '../../src/page/settings.js'

const read = (meta, options = {}) => readFenceOptions(meta, resolvePageSettings(options))

test('reads every option', () => {
  const options = read('title="Create a pet" targets=python,curl ignore=insecure-tls no-tabs')
  expect(options).toMatchObject({ title: 'Create a pet', noTabs: true, diagnostics: [] })
  expect(options.settings.targets.map(({ id }) => id)).toEqual(['python', 'curl'])
  expect(options.settings.rules).toEqual({ 'insecure-tls': 'off' })
})

test.each([
  [`title='Say "hi"'`, 'Say "hi"'],
  ['title="Say "hi""', 'Say "hi"'],
  [`title="Rex's no-check"`, "Rex's no-check"],
  ['title=Pets', 'Pets'],
])('reads the title in %s', (meta, title) => {
  expect(read(meta)).toMatchObject({ title, noCheck: false, diagnostics: [] })
})

test('targets= takes labels and common names', () => {
  const { settings } = read('targets=C#,golang,Go,Browser', { labels: { fetch: 'Browser' } })
  expect(settings.targets.map(({ id }) => id)).toEqual(['csharp', 'go', 'fetch'])
})

test('targets= reaches targets that the page does not show, with their labels', () => {
  const { settings } = read('targets=go', { targets: ['curl'], labels: { go: 'Golang' } })
  expect(settings.targets.map(({ label }) => label)).toEqual(['Golang'])
})

test.each([
  '{1,3}',
  '{1, 3} showLineNumbers',
  'ins={2} "some text" /regex/',
  '[List targets]',
  'List targets',
  'filename="a.sh" copy',
  'tab-group="a"',
])('leaves %s to the host', (meta) => {
  const { hostMeta, diagnostics } = read(meta)
  expect([hostMeta.join(' '), diagnostics]).toEqual([meta, []])
})

test.each([
  ['targets=curl,pyton', 'pyton', 'Did you mean "python"?'],
  ['ignore="insecure-tsl"', 'insecure-tsl', 'Did you mean "insecure-tls"?'],
  ['wrap target=go', 'target=go', 'Did you mean "targets"?'],
  ['notabs', 'notabs', 'Did you mean "no-tabs"?'],
  ['no-check=true', 'no-check=true', 'takes no value'],
  ['targets=curl, go', 'targets=curl,', 'no space'],
  ['targets = go', 'targets', 'needs a value'],
  ['title=', 'title=', 'needs a value'],
  ['title="Create a pet', 'title="Create a pet', 'not closed'],
  ['targets=go targets=curl', 'targets=curl', 'twice'],
])('points at the mistake in %s', (meta, culprit, advice) => {
  const { diagnostics } = read(meta)
  expect(diagnostics.map(({ start, end }) => meta.slice(start, end))).toEqual([culprit])
  expect(diagnostics[0].message).toContain(advice)
})

test.each([
  ['no-run status=404 capture="PET_ID=.id" wrap', 'wrap'],
  ['response=404', ''],
  ['response {2}', '{2}'],
  ['Example response', 'Example response'],
  ['status=beta capture=screen file=./a.sh norun', 'status=beta capture=screen file=./a.sh norun'],
])('of %s, the host gets "%s"', (meta, kept) => {
  const { hostMeta, diagnostics } = read(meta)
  expect([hostMeta.join(' '), diagnostics]).toEqual([kept, []])
})
