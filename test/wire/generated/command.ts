// Commands built from the option table: any mix and order, with repeats and edge values.
import fc from 'fast-check'
import { type CurlOption, curlOptions, optionsByName } from '../../../src/curl/option-table.js'
import type { RequestCase } from '../../support/cases.js'
import { reroutes } from '../command/origin.js'
import { paths, valuesOf } from './values.js'

/** These send nothing, load code, need their own port or address, sign the time, or give a URL. */
const LEFT_OUT =
  'help version manual dump-ca-embed engine local-port ipv6 aws-sigv4 next url'.split(' ')

const usable = curlOptions.filter(({ name }) => !LEFT_OUT.includes(name) && !reroutes.test(name))

const named = (names: string): fc.Arbitrary<CurlOption> =>
  fc.constantFrom(...names.split(' ').flatMap((name) => optionsByName.get(name) ?? []))

const withEffect = (wanted: CurlOption['effect']): fc.Arbitrary<CurlOption> =>
  fc.constantFrom(...usable.filter(({ effect }) => effect === wanted))

const weighted = <Item>(...choices: [number, fc.Arbitrary<Item>][]): fc.Arbitrary<Item> =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))

/** Single quotes, except around `$NOTE`, which the harness gives a value. */
function quote(text: string): string {
  const quoted = (run: string): string =>
    run.includes('\r')
      ? `$'${run.replace(/['\\]/g, '\\$&').replaceAll('\r', '\\r')}'`
      : `'${run.replaceAll("'", "'\\''")}'`
  return text
    .split('$NOTE')
    .map(quoted)
    .join('"$NOTE"')
    .replace(/^''(?=")|(?<=")''$/g, '')
}

function spell({ name, short, takesValue, negatable }: CurlOption, value: string, form: number) {
  const flag = short && form % 2 === 0 ? `-${short}` : `--${name}`
  if (!takesValue) return negatable && form > 16 ? `--no-${name}` : flag
  if (form === 1) return `${flag}=${quote(value)}`
  return `${flag}${form === 2 && short && value ? '' : ' '}${quote(value)}`
}

const written = (options: fc.Arbitrary<CurlOption>): fc.Arbitrary<string> =>
  options.chain((option) =>
    fc.tuple(valuesOf(option.name), fc.nat(19)).map(([value, form]) => spell(option, value, form)),
  )

const several = (options: fc.Arbitrary<CurlOption>, minLength: number, maxLength: number) =>
  fc.array(written(options), { minLength, maxLength })

/** Mostly of one kind, since curl rejects a mix. */
const body = weighted(
  [4, fc.constant<string[]>([])],
  [6, several(named('data data data-ascii data-binary data-raw data-urlencode json'), 1, 3)],
  [4, several(named('form form form form-string'), 1, 3)],
  [1, several(named('upload-file'), 1, 1)],
)

const others = several(
  weighted(
    [8, named('header')],
    [8, named('request get url-query user user-agent referer cookie range oauth2-bearer')],
    [6, withEffect('translated')],
    [2, withEffect('local')],
    [1, withEffect('untranslated')],
  ),
  0,
  4,
)

const url = fc
  .tuple(
    fc.constantFrom(
      ...Array(12).fill('https://'),
      '',
      'https://ann:pw@',
      'https://a%40b:@',
      'https://:@',
    ),
    paths,
    fc.constantFrom('', '', '', '--url '),
  )
  .map(([start, path, flag]) => flag + quote(`${start}api.example.com${path}`))

const urls = weighted([15, url.map((it) => [it])], [1, fc.tuple(url, url)])

const command = fc
  .tuple(urls, body, others)
  .map((groups) => groups.flat())
  .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
  .map((all) => `curl ${all.join(' ')}`)

export function generatedCommands(seed: number, numRuns: number): RequestCase[] {
  return fc
    .sample(command, { seed, numRuns, unbiased: true })
    .map((source, index) => ({ id: `seed-${seed}-${index}`, source }))
}
