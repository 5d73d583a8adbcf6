import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import { curlOptions, optionsByName } from '../../src/curl/option-table.js'
import { newestCurl, referenceCurl } from '../support/curls.js'
import { lacks, probe } from '../support/runtimes.js'

/** What the parser says to an option on its own. Without a URL, nothing is sent. */
const complaint = (flag: string): string =>
  spawnSync(referenceCurl(), [flag], { encoding: 'utf8', input: '' }).stderr

describe.skipIf(lacks(newestCurl))('the newest curl', () => {
  test('has no option that the table lacks', () => {
    // The manual also has the options that this curl was built without.
    const manual = probe(referenceCurl(), '--manual') ?? ''
    const listed = [...manual.matchAll(/^ {4}(?:-(.), )?--(?:no-)?([\w.-]*\w)(?: <.*| \[.*)?$/gm)]
    expect(listed.length).toBeGreaterThan(260)
    for (const [, short, name] of listed) {
      // Older versions reject --show-headers, so `-i` is spelled out as --include.
      const letter = optionsByName.get(name === 'show-headers' ? 'include' : name)?.short
      expect([optionsByName.get(name)?.name, letter]).toEqual([name, short])
    }
  })

  test('reads each option of the table as the table says', () => {
    // HTTP message signatures are experimental, and only in a curl that was built with them.
    const built = curlOptions.filter(({ name }) => !name.startsWith('httpsig-'))
    for (const { name, takesValue, negatable } of built) {
      const alone = complaint(`--${name}`)
      expect(alone, name).not.toContain('is unknown')
      expect(alone.includes('requires parameter'), name).toBe(takesValue)
      if (takesValue) continue
      expect(complaint(`--no-${name}`).includes('cannot be reversed'), name).toBe(!negatable)
    }
  })
})

describe('no option is dropped silently', () => {
  const values = {
    form: 'a=1',
    'form-string': 'a=1',
    hostpubmd5: '0'.repeat(32),
    'httpsig-algo': 'ed25519',
    proto: 'https',
    'proto-default': 'https',
    'proto-redir': 'https',
    'upload-flags': 'seen',
    resolve: 'example.com:443:127.0.0.1',
    'tls-max': '1.3',
    variable: 'a=1',
  }
  const sendNoRequest = ['help', 'version', 'manual', 'next']

  test.each(curlOptions.filter(({ name }) => !sendNoRequest.includes(name)))(
    '--$name',
    (option) => {
      const { name, takesValue, effect } = option
      const typed = `--${name === 'alpn' ? 'no-alpn' : name}${takesValue ? ` ${values[name] ?? 1}` : ''}`
      const { tabs, diagnostics } = convertAll(`curl https://example.com/a ${typed}`)
      expect(tabs[0].code).toContain(name === 'url' ? ' 1' : typed)
      const declined = diagnostics.filter(({ rule }) => rule === 'unsupported-by-target')
      expect(tabs.length + declined.length).toBe(5)
      if (effect === 'untranslated') expect(declined).toHaveLength(4)
      if (effect === 'local') expect(declined).toEqual([])
    },
  )
})
