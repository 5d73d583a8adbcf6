// What a run without servers prints: the origins and values in use, and a config to start from.
import { CONFIG_FILE_NAME } from '../../config/load.js'
import { harmless } from '../../page/frame.js'
import { maskSecrets } from '../../rules/support/secrets.js'
import type { Needs } from '../../run/stop.js'
import { BLANK, SECRET_NAME } from '../../run/values.js'
import { count, table } from '../terminal.js'
import type { Suite } from './pages.js'

const MOST_LISTED = 10
const LOCAL = /^https?:\/\/(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\])(?::\d+)?$/

function mostUsedFirst(names: readonly string[]): [name: string, uses: number][] {
  const uses = new Map<string, number>()
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1)
  return [...uses].sort(([, a], [, b]) => b - a)
}

function list(title: string, names: readonly string[]): string[] {
  const ranked = mostUsedFirst(names)
  const rows = ranked
    .slice(0, MOST_LISTED)
    .map(([name, uses]) => [`${uses}`.padStart(4), harmless(name)])
  const more = ranked.length > MOST_LISTED ? `\n      and ${ranked.length - MOST_LISTED} more` : ''
  return rows.length > 0 ? [`${title}\n${table(rows)}${more}`] : []
}

/** Without its scheme, one key serves for `https://example.com` and a bare `example.com`. */
function serverKeys(needs: readonly Needs[]): (origin: string) => string {
  const origins = new Set(needs.map(({ server }) => server))
  return (origin) => {
    const host = origin.replace(/^https?:\/\//, '')
    return origins.has(`http://${host}`) ? host : origin
  }
}

function sampleFor(key: string): string {
  if (!SECRET_NAME.test(key)) return `"${BLANK}"`
  const name =
    key
      .replace(/:.*/, '')
      .toUpperCase()
      .match(/[A-Z\d]+/g) ?? []
  return `{ "env": "${['TEST', ...name.filter((word) => !/^(?:YOUR|X)$/.test(word))].join('_')}" }`
}

function configFor(
  server: string,
  needs: readonly Needs[],
  languages: Suite['guessedLanguages'],
): string {
  const host = server.includes('://') ? server : `http://${server}`
  const to = LOCAL.test(host) ? host : 'http://127.0.0.1:8080'
  const values = mostUsedFirst(needs.flatMap(({ values = [] }) => values)).slice(0, MOST_LISTED)
  const lines = values.map(([key]) => `      ${JSON.stringify(key)}: ${sampleFor(key)}`)
  const keys = [
    `    "servers": { ${JSON.stringify(server)}: "${to}" }`,
    lines.length > 0 && `    "values": {\n${lines.join(',\n')}\n    }`,
    needs.some(({ files }) => files?.length) && '    "files": "test/files"',
  ]
  // The build and `check` read this list too, so it keeps their default.
  const head = languages
    ? `  "languages": ${JSON.stringify(['curl', ...languages]).replaceAll(',', ', ')},\n`
    : ''
  return `{\n${head}  "test": {\n${keys.filter(Boolean).join(',\n')}\n  }\n}`.replace(
    /.+/g,
    harmless,
  )
}

export function describeFirstRun({ pages, guessedLanguages }: Suite): string {
  const outcomes = pages.flatMap((page) => page.outcomes)
  const needs = outcomes.flatMap(({ needs }) => (needs?.server === undefined ? [] : needs))
  const keyOf = serverKeys(needs)
  const servers = needs.map(({ server = '' }) => maskSecrets(keyOf(server)))
  const [[first] = []] = mostUsedFirst(servers)
  const used = pages.filter((page) => page.outcomes.length > 0)
  const paragraphs = [
    `Found ${count(outcomes.length, 'example')} in ${count(used.length, 'file')}. None was sent, since no server is set.`,
    ...list('They go to:', servers),
    ...list(
      'They need values for:',
      needs.flatMap(({ values = [] }) => values),
    ),
    ...list(
      'They read these files:',
      needs.flatMap(({ files = [] }) => files),
    ),
  ]
  const others = outcomes.length - needs.length
  if (others > 0) {
    paragraphs.push(
      `${count(others, 'example')} will not run in any case. With a server, each gets its reason.`,
    )
  }
  if (first !== undefined) {
    const own = needs.filter((_, index) => servers[index] === first)
    paragraphs.push(
      `Start from this ${CONFIG_FILE_NAME}, with the address of your own server:`,
      configFor(first, own, guessedLanguages),
    )
  }
  return `${paragraphs.join('\n\n')}\n`
}
