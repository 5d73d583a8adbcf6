// No value names another host, or a file outside the scratch folder.
import fc from 'fast-check'

const oneOf = (...values: string[]): fc.Arbitrary<string> => fc.constantFrom(...values)

const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((all) => all.join(''))

const mostly = (usual: fc.Arbitrary<string>, rare: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: rare })

const sometimes = (...values: string[]): fc.Arbitrary<string> => mostly(oneOf(''), oneOf(...values))

const blank = sometimes(' ', '\t', '  ')
const space = sometimes(' ', '\t', '\n', '\r\n', ' \n')
const text = oneOf(
  '',
  'a',
  'Rex',
  'a b',
  'a=b',
  'a&b',
  'a+b',
  '%41',
  '100%',
  'é',
  '"q"',
  'a;b',
  'a,b',
  'a:b',
  'a\\b',
  'a#b',
  '$NOTE',
)
const padded = joined(space, text, space)
const headerText = joined(blank, text, blank)
const name = mostly(
  oneOf('a', 'b', 'tags[]', 'a.b'),
  oneOf('', ' a', 'a b', 'é', 'a"b', 'a%20b', '1'),
)
export const fileNames = ['note.txt', 'pet.json', 'cat.png', 'docs/a b.csv', 'README', 'é.XML']
const file = oneOf(...fileNames)
const pair = joined(name, mostly(oneOf('='), oneOf('')), padded)
const json = joined(
  space,
  oneOf('{}', '[]', '{"a": 1}', '{"a": "$NOTE"}', '{"a": [null, "é"]}', '"x"', '1', ''),
  space,
)
const data = fc.oneof(pair, pair, padded, json, joined(oneOf('@'), file))
const encoded = fc.oneof(pair, pair, padded, joined(name, oneOf('@'), file))

const formField = joined(
  name,
  oneOf('='),
  fc.oneof(
    padded,
    padded,
    joined(oneOf('@', '@', '<'), file),
    oneOf('"a;b"', '" a "', '"a"b', '"a'),
  ),
  sometimes(
    ';type=text/csv',
    '; type=text/plain; charset=utf-8',
    ';type=text/plain',
    ';type=',
    ';type=csv',
    ';',
  ),
  sometimes(
    ';filename=x.png',
    ';filename=',
    ';filename="a b.txt"',
    ';filename=a/b',
    '; filename= c ',
  ),
)

const header = fc.oneof(
  joined(
    oneOf(
      'X-A',
      'x-a',
      'X-B',
      'Accept',
      'User-Agent',
      'Authorization',
      'Cookie',
      'Referer',
      'Range',
      'Content-Type',
      'Origin',
    ),
    mostly(oneOf(': ', ':'), oneOf(';', '; ', ' : ', '')),
    mostly(headerText, oneOf('')),
  ),
  oneOf(
    'Content-Type: application/json',
    'content-type: text/plain',
    'Content-Type:',
    'Content-Type;',
    'Content-Type: application/x-www-form-urlencoded',
    'Content-Type: multipart/form-data',
    'Content-Type: multipart/mixed',
    'Accept:',
    'Accept;',
    'User-Agent:',
    'User-Agent;',
    'Host: pets.test',
    'Host:',
    'Host;',
    'Expect:',
    'Cookie:',
    'Accept-Encoding: identity',
    'Accept-Encoding:',
    'Connection: close',
    'Transfer-Encoding: chunked',
    'If-Modified-Since: x',
    'Authorization:',
    '',
    ':',
    '@headers.txt',
  ),
)

const seconds = mostly(
  oneOf('30', '60', '90.5', '0'),
  oneOf('', ' 30', '30 ', '30s', '-1', '+30', '3e1', '30.', '0x20'),
)
const count = mostly(oneOf('0', '1', '3'), oneOf('', '-1', '-2', '1.5', ' 2', '+2', 'x', '02'))
const output = mostly(oneOf('out.bin', 'out/a b.json', '-', '/dev/null'), oneOf('', 'a#1'))
const login = joined(oneOf('ann', 'ann', '', 'é', ' a', 'a%40b', 'a;b'), oneOf(':'), headerText)

const VALUES: Readonly<Record<string, fc.Arbitrary<string>>> = {
  header,
  data,
  'data-ascii': data,
  'data-binary': data,
  'data-raw': data,
  'data-urlencode': encoded,
  'url-query': mostly(encoded, oneOf('+a=b', '+', '+a=%41&b', '+a b', '+a#b')),
  json: mostly(json, oneOf('@pet.json')),
  form: mostly(formField, pair),
  'form-string': fc.oneof(pair, formField),
  'upload-file': mostly(file, oneOf('', 'a+b%.txt')),
  request: mostly(
    oneOf('GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'),
    oneOf('', 'HEAD', 'LIST', 'post', 'GET ', 'TRACE'),
  ),
  user: login,
  'proxy-user': login,
  'user-agent': headerText,
  'oauth2-bearer': headerText,
  referer: joined(
    blank,
    oneOf('', 'https://example.com/', 'a'),
    sometimes(';auto', ';auto ', ';autox'),
  ),
  cookie: mostly(
    joined(blank, oneOf('a=', 'b=', 'a=1; b=', '='), headerText),
    oneOf('', 'jar.txt'),
  ),
  range: oneOf(
    '0-99',
    '5',
    '5-',
    '-5',
    '5,10-20',
    '5,6',
    '0-0,-1',
    '',
    ' 5',
    '5 ',
    '05',
    'a-b',
    '5x',
  ),
  'time-cond': joined(
    sometimes('-', '+', '='),
    oneOf(
      'Wed, 21 Oct 2015 07:28:00 GMT',
      '21 Oct 2015',
      'Oct 1 2015 07:28',
      '20151021',
      '2015-10-21',
      '31 Feb 2015',
      'Wed, 21 Oct 2015 07:28:00 +0200',
      'yesterday',
      '',
    ),
  ),
  'max-time': seconds,
  'connect-timeout': seconds,
  'retry-max-time': seconds,
  'retry-delay': seconds,
  'expect100-timeout': seconds,
  retry: count,
  'max-redirs': count,
  output,
  'dump-header': output,
  'cookie-jar': output,
  'output-dir': oneOf('out', 'out/', '.', ''),
  variable: oneOf('a=1', 'a=', 'a@note.txt', '%UNSET=1', 'a', ''),
  proto: oneOf('=http', '=https', '-all,http', '-http', 'all', '+https', 'x', ''),
  // A slower rate would only make the run wait.
  'limit-rate': oneOf('1M', '500k', '', 'x', '1X'),
  rate: oneOf('100/s', '', 'x', '0'),
}

const anyOther = oneOf('30', '30', 'x', 'x', '')

export const valuesOf = (option: string): fc.Arbitrary<string> => VALUES[option] ?? anyOther

export const paths = joined(
  mostly(
    oneOf('', '/', '/pets', '/pets/', '/a/b.txt'),
    oneOf(
      '//a',
      '/a//',
      '/a/../b',
      '/a/.',
      '/..',
      '/%2e/a',
      '/a%2Fb',
      '/a%20b',
      '/é',
      '/a;b=c',
      '/a b',
      '/a\\b',
      '/100%',
      '/a|b^',
      '/$NOTE',
      '/a[1]',
      '/a[]',
    ),
  ),
  fc.oneof(
    oneOf(''),
    oneOf(
      '',
      '?',
      '?a=1',
      '?a=1&',
      '?a',
      '?a=&=b',
      '?a=1&&a=2',
      '?a=b+c%20d',
      '?a=é',
      '?a=%zz',
      '?a="b"',
      '?a=/b/?',
      '?a=$NOTE',
      '?a=[::1]',
    ),
  ),
  sometimes('#', '#top', '#a?b'),
)
