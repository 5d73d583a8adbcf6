import type { CurlOption } from '../../src/curl/option-table.js'

const URL = 'https://api.example.com/files/report.txt'
const LOGIN = '"$USER:$PASSWORD"'
const PROXY = 'http://proxy.example.com:3128'

/** What follows each option in a typical use: its value, and the options that it needs. */
const SAMPLES: Readonly<Record<string, string>> = {
  basic: `--user ${LOGIN}`,
  cacert: 'ca.pem',
  cert: 'client.pem',
  'cert-type': 'PEM --cert client.pem',
  'connect-timeout': '5',
  cookie: 'theme=dark',
  'cookie-jar': 'cookies.txt',
  'create-dirs': '--output reports/today.txt',
  data: 'name=Rex',
  'data-ascii': 'name=Rex',
  'data-binary': '@report.txt',
  'data-raw': 'name=Rex',
  'data-urlencode': "'name=Rex II'",
  digest: `--user ${LOGIN}`,
  form: 'file=@report.txt',
  'form-string': 'name=Rex',
  get: '--data name=Rex',
  header: "'X-Trace: 1'",
  json: `'{"name": "Rex"}'`,
  key: 'client.key --cert client.pem',
  'key-type': 'PEM --key client.key --cert client.pem',
  'max-redirs': '3 --location',
  'max-time': '30',
  next: URL,
  'oauth2-bearer': '"$API_TOKEN"',
  output: 'report.txt',
  'output-dir': 'reports --remote-name',
  proxy: PROXY,
  'proxy-basic': `--proxy ${PROXY} --proxy-user ${LOGIN}`,
  'proxy-user': `${LOGIN} --proxy ${PROXY}`,
  range: '0-99',
  referer: 'https://example.com/',
  request: 'DELETE',
  resolve: 'api.example.com:443:192.0.2.1',
  retry: '3',
  'retry-all-errors': '--retry 3',
  'retry-connrefused': '--retry 3',
  'retry-delay': '2 --retry 3',
  'retry-max-time': '60 --retry 3',
  'time-cond': "'Wed, 21 Oct 2015 07:28:00 GMT'",
  'unix-socket': 'api.sock',
  'upload-file': 'report.txt',
  'url-query': 'name=Rex',
  user: LOGIN,
  'user-agent': 'lantern/1.0',
  variable: "name=Rex --expand-data 'name={{name}}'",
}

/** The options that matter only for a certain kind of URL. */
const URLS: Readonly<Record<string, string>> = {
  globoff: `'${URL}?page[size]=10'`,
  'path-as-is': 'https://api.example.com/files/../report.txt',
  'unix-socket': 'http://localhost/files',
}

export function sampleCommand({ name, takesValue }: CurlOption, flag: string): string {
  if (name === 'url') return `curl ${flag} ${URL}`
  const sample = SAMPLES[name]
  if (takesValue && !sample) throw new Error(`Add a sample for ${flag} to option-samples.ts.`)
  return ['curl', URLS[name] ?? URL, flag, sample ?? ''].join(' ').trimEnd()
}
