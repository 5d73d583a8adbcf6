// What the manual, `remark-curl rules` and SARIF reports say about each rule. It stands apart from
// the rules so that a browser does not have to load it.
import { MAX_DEPTH } from '../text/limits.js'
import { rules } from './index.js'
import type { Rule } from './rule.js'

interface RuleText {
  /** What it finds, in one sentence. */
  readonly summary: string
  readonly why: string
  /** Blocks that get this rule and no other. They are its tests and its documentation. */
  readonly wrong: readonly string[]
  /** Blocks that get no warning or error. */
  readonly right: readonly string[]
}

/** By id, in alphabetical order. */
const texts: Record<string, RuleText> = {
  'base64-newline': {
    summary: 'A line break that is encoded into credentials, or that `base64` adds to its output.',
    why: '`echo` ends its text with a line break, which then counts as part of the password. On Linux, `base64` also breaks long output into lines, and that cuts a header short; this is only info, as short input is fine.',
    wrong: [
      'curl https://api.example.com/me -H "Authorization: Basic $(echo "$USER:$PASSWORD" | base64 -w0)"',
      "curl https://api.example.com/me -H 'Authorization: Basic YW5uOnNlY3JldAo='",
    ],
    right: ['curl https://api.example.com/me -u "$USER:$PASSWORD"'],
  },
  'body-on-get': {
    summary: 'A GET request with a body.',
    why: 'HTTP gives such a body no meaning. `fetch` refuses to send it, and some proxies and servers drop it.',
    wrong: ['curl -X GET https://api.example.com/find -d q=owl'],
    right: ['curl -G https://api.example.com/find -d q=owl'],
  },
  'broken-continuation': {
    summary:
      'A backslash that is missing, doubled, mid-line, or followed by space, a comment or a blank line.',
    why: 'The shell ends the command early. curl sends the request without the remaining options, which then run as a command of their own.',
    wrong: [
      "curl https://api.example.com/pets\n  -H 'Accept: text/csv'",
      "curl https://api.example.com/pets \\\\\n  -H 'Accept: text/csv'",
      "curl https://api.example.com/pets \\\n  # As a table\n  -H 'Accept: text/csv'",
    ],
    right: ["# As a table\ncurl https://api.example.com/pets \\\n  -H 'Accept: text/csv'"],
  },
  'browser-noise': {
    summary: 'Headers and analytics cookies that come from a browser’s “Copy as cURL”.',
    why: 'They bury the few headers that the API needs, and they identify the browser of whoever copied the request.',
    wrong: [
      `curl https://api.example.com/pets \\\n  -H 'Accept: text/csv' \\\n  -H 'sec-ch-ua-mobile: ?0' \\\n  -H 'sec-fetch-mode: cors'`,
      "curl https://api.example.com/pets -b '_ga=GA1.1.20.17; theme=dark'",
    ],
    right: ["curl https://api.example.com/pets -H 'Accept: text/csv' -b theme=dark"],
  },
  'conflicting-options': {
    summary: 'Options that curl does not accept together.',
    why: 'curl stops before it sends anything, or sends only a part of the request.',
    wrong: [
      'curl https://api.example.com/photos -d title=Rex -F photo=@rex.png',
      'curl -I https://api.example.com/pets -d name=Rex',
    ],
    right: [
      'curl https://api.example.com/photos -F title=Rex -F photo=@rex.png',
      'curl -i https://api.example.com/pets -d name=Rex',
    ],
  },
  'curl-version': {
    summary: 'A command that a curl still in wide use rejects, or sends differently.',
    why: 'The tabs send what the newest curl sends. Readers have the curl of their system, which may be as old as the 7.88 of Debian 12.',
    wrong: [
      "curl --variable id=7 --expand-url 'https://api.example.com/pets/{{id}}'",
      "curl https://api.example.com/pets --header='Accept: text/csv'",
      "curl -T rex.png 'https://api.example.com/photos/?replace=1'",
    ],
    right: [
      "curl https://api.example.com/pets --header 'Accept: text/csv'",
      "curl -T rex.png 'https://api.example.com/photos/rex.png?replace=1'",
    ],
  },
  'data-strips-newlines': {
    summary:
      '`--data @file` for content in which line breaks matter, and lines of JSON that lack the last one.',
    why: '`--data` removes every line break from what it reads. CSV, YAML and NDJSON arrive as one line, and binary files arrive damaged.',
    wrong: ["curl https://api.example.com/import -H 'Content-Type: text/csv' -d @rows.csv"],
    right: [
      "curl https://api.example.com/import -H 'Content-Type: text/csv' --data-binary @rows.csv",
      "curl https://api.example.com/pets -H 'Content-Type: application/json' -d @pet.json",
    ],
  },
  'deprecated-api': {
    summary: 'An operation, parameter or field that the OpenAPI file marks as deprecated.',
    why: 'Readers build on what the examples show. Pages that show the old way on purpose can be left out with `exclude`.',
    wrong: ['curl https://api.example.com/animals'],
    right: ['curl https://api.example.com/pets'],
  },
  'double-encoding': {
    summary: 'Percent-encoded text in an option that encodes it again, and `&amp;` in a URL.',
    why: '`--data-urlencode` and `--url-query` turn `%20` into `%2520`, so the server reads `%20` where a space was meant.',
    wrong: [
      "curl -G https://api.example.com/find --data-urlencode 'q=blue%20sky'",
      "curl 'https://api.example.com/pets?from=1&amp;to=5'",
    ],
    right: [
      "curl -G https://api.example.com/find --data-urlencode 'q=blue sky'",
      "curl -G https://api.example.com/find -d 'q=blue%20sky'",
    ],
  },
  'foreign-shell': {
    summary: 'A command written for cmd or PowerShell.',
    why: 'A curl block is bash, where this syntax fails or sends something else. For readers on Windows, add the `cmd` and `powershell` targets.',
    wrong: [
      'curl https://api.example.com/pets ^\n  -H "Authorization: Bearer %TOKEN%"',
      'curl.exe https://api.example.com/pets `\n  -H "Authorization: Bearer $env:TOKEN"',
      'Invoke-RestMethod -Uri https://api.example.com/pets',
    ],
    right: [
      'curl https://api.example.com/pets \\\n  -H "Authorization: Bearer $TOKEN"',
      'curl "https://api.example.com/caf%C3%A9" | grep ^',
    ],
  },
  'hardcoded-secret': {
    summary: 'A key, token or password that looks real.',
    why: 'Whoever reads the page can use it, and readers who paste the example send it in place of their own. Placeholders, test-mode keys and ids are left alone, and no report shows the value.',
    wrong: ["curl https://api.example.com/me -H 'X-Api-Key: 7c1e9b40d2a85f36e0b4c7d19a62f853'"],
    right: [
      'curl https://api.example.com/me -H "X-Api-Key: $API_KEY"',
      "curl https://api.example.com/me -H 'X-Api-Key: YOUR_API_KEY'",
    ],
  },
  'headers-in-pipe': {
    summary: '`-i` and its like, when the output is piped to a program that reads JSON.',
    why: 'The status line and the headers come before the body, and jq stops at them with a parse error.',
    wrong: ['curl -i https://api.example.com/pets | jq .name'],
    right: [
      'curl https://api.example.com/pets | jq .name',
      'curl -D /dev/stderr https://api.example.com/pets | jq .name',
    ],
  },
  'ineffective-option': {
    summary: 'An option, or a part of its value, that curl ignores.',
    why: 'The example promises something that does not happen. Harmless habits, such as `-X POST` beside `-d`, are left alone.',
    wrong: [
      'curl https://api.example.com/pets --retry-delay 2',
      'curl https://api.example.com/me -u "$USER:$PASSWORD" -H "Authorization: Bearer $TOKEN"',
      "curl https://api.example.com/notes -F 'text=Sit; stay'",
    ],
    right: [
      'curl https://api.example.com/pets --retry 3 --retry-delay 2',
      "curl https://api.example.com/notes --form-string 'text=Sit; stay'",
    ],
  },
  'input-limit': {
    summary: `A block over 1 MiB, or JSON or shell syntax nested more than ${MAX_DEPTH} deep.`,
    why: 'Within these limits, time and memory grow in step with the block, so one page cannot stall a build.',
    wrong: [`curl https://api.example.com/trees --json '${'['.repeat(MAX_DEPTH + 1)}'`],
    right: ['curl https://api.example.com/trees --json @tree.json'],
  },
  'insecure-http': {
    summary: 'Credentials that go to a public host over `http://`.',
    why: 'Anyone on the way can read them, even if the server then redirects to HTTPS. Local and private hosts are left alone.',
    wrong: ['curl http://api.example.com/me -H "Authorization: Bearer $TOKEN"'],
    right: [
      'curl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
      'curl http://localhost:8080/me -H "Authorization: Bearer $TOKEN"',
    ],
  },
  'insecure-tls': {
    summary: '`-k`, which turns off the check of certificates.',
    why: 'Anyone on the network can then pose as the server, and readers carry the option into production with the rest of the example. On an `http://` URL it does nothing, until a reader puts in their own.',
    wrong: ['curl -k https://api.example.com/me', 'curl -sk http://localhost:8080/health'],
    right: ['curl --cacert ca.pem https://api.example.com/me'],
  },
  'invalid-fence-option': {
    summary: 'A misspelt option on a fence, an unknown target or rule in one, or a missing value.',
    why: 'With `targets=pyton` or `no-tab`, the block would not be shown as its author asked. Options that belong to the highlighter are left alone.',
    wrong: [],
    right: [],
  },
  'invalid-json': {
    summary: 'A body that is declared as JSON, but does not parse.',
    why: 'curl sends it as it is, and the server rejects it. Placeholders, variables and `...` may stand for any part of the JSON.',
    wrong: [
      `curl https://api.example.com/pets --json '{"name": "Rex", "age": 3,}'`,
      'curl https://api.example.com/pets --json "{"name":"Rex"}"',
      "curl https://api.example.com/pets -H 'Content-Type: application/json' -d age=3",
    ],
    right: [
      `curl https://api.example.com/pets --json '{"name": "Rex", "age": 3}'`,
      `curl https://api.example.com/pets --json '{"age": <AGE>, "tags": ["calm", ...]}'`,
    ],
  },
  'invalid-response': {
    summary: 'A JSON response on the page that does not parse.',
    why: 'Readers copy it into their tests and mocks. `...`, comments, placeholders and one value a line are fine. It is a warning where the fence says `response`.',
    wrong: [],
    right: [],
  },
  'invalid-url': {
    summary: 'A URL that curl rejects.',
    why: 'curl stops before it sends anything.',
    wrong: [
      "curl 'https://api.example.com/find?q=blue sky'",
      'curl htps://api.example.com/pets',
      'curl /v1/pets',
    ],
    right: ["curl 'https://api.example.com/find?q=blue%20sky'", 'curl localhost:8080/v1/pets'],
  },
  'invalid-value': {
    summary: 'A value that its option does not accept.',
    why: 'curl stops before it sends anything, or sends something that the server cannot read.',
    wrong: [
      'curl https://api.example.com/pets --max-time 30s',
      'curl https://api.example.com/photos -F @cat.png',
      'curl https://api.example.com/pets -D name=Rex',
    ],
    right: [
      'curl https://api.example.com/pets --max-time 30',
      'curl https://api.example.com/photos -F photo=@cat.png',
    ],
  },
  'jq-quotes': {
    summary: 'A value from jq without `-r`, which is sent with its quotes.',
    why: 'jq prints JSON, so a token arrives as `"abc"` and the server rejects it. Where the value may be a number, this is only info.',
    wrong: [
      'TOKEN=$(jq .token login.json)\ncurl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
    ],
    right: [
      'TOKEN=$(jq -r .token login.json)\ncurl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
    ],
  },
  'json-content-type': {
    summary: 'JSON that is sent as a form.',
    why: 'Without a `Content-Type`, `--data` labels the body `application/x-www-form-urlencoded`, and most servers then reject or misread it. If your API ignores the label, turn this rule off, or set `inferContentType` to add the header to every tab.',
    wrong: [
      `curl https://api.example.com/pets -d '{"name": "Rex"}'`,
      'curl https://api.example.com/pets -d @pet.json',
    ],
    right: [
      `curl https://api.example.com/pets -H 'Content-Type: application/json' -d '{"name": "Rex"}'`,
      'curl https://api.example.com/pets --json @pet.json',
    ],
  },
  'malformed-form': {
    summary:
      'A form field that curl reads differently than it looks, or a form under the wrong type.',
    why: 'In a field, `@`, `(` and `,` are syntax, and each option has its own. The server gets the name of a file in place of its content, or a body that it cannot split.',
    wrong: [
      'curl https://api.example.com/photos -F photo=./rex.png',
      'curl https://api.example.com/photos -d photo=@rex.png',
      "curl https://api.example.com/notes -F 'text=(draft) Sit'",
      "curl https://api.example.com/token -H 'Content-Type: application/x-www-form-urlencoded' -F scope=read",
    ],
    right: [
      'curl https://api.example.com/photos -F photo=@rex.png -F path=/pets/rex.png',
      'curl https://api.example.com/messages -d channel=@ann',
    ],
  },
  'malformed-header': {
    summary: 'A header that curl leaves out, or that servers cannot read.',
    why: 'curl says nothing when it drops a header without a colon or a value, and it sends any other text unchecked.',
    wrong: [
      'curl https://api.example.com/me -H "Authorization Bearer $TOKEN"',
      "curl https://api.example.com/me -H 'X-Request-Id:'",
      "curl https://api.example.com/me -H 'Accept : text/csv'",
    ],
    right: [
      'curl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
      "curl https://api.example.com/me -H 'X-Request-Id;'",
    ],
  },
  'misplaced-separator': {
    summary: 'A `?` or `&` that splits a query or a form in the wrong place.',
    why: 'A query starts at the first `?`, and each `&` ends a value. The server gets two parameters as one, or one as two.',
    wrong: [
      "curl 'https://api.example.com/pets?limit=5?page=2'",
      "curl https://api.example.com/vets -d 'name=Paws & Claws'",
    ],
    right: [
      "curl 'https://api.example.com/pets?limit=5&page=2&pretty'",
      "curl https://api.example.com/vets --data-urlencode 'name=Paws & Claws'",
    ],
  },
  'missing-password': {
    summary: '`--user` without a colon.',
    why: 'curl stops to ask for a password. That stalls a script, and the other tabs send an empty one.',
    wrong: ['curl -u YOUR_API_KEY https://api.example.com/me'],
    right: [
      'curl -u YOUR_API_KEY: https://api.example.com/me',
      'curl -u "$USERNAME:$PASSWORD" https://api.example.com/me',
    ],
  },
  'missing-required': {
    summary: 'A parameter, field or body that the OpenAPI file requires, and the example lacks.',
    why: 'The example fails as it is pasted. `...` in a JSON object shows that fields are left out on purpose. Authentication, and fields that are `readOnly` or have a default, are not asked for.',
    wrong: [`curl https://api.example.com/pets --json '{"age": 3}'`],
    right: [
      `curl https://api.example.com/pets --json '{"name": "Rex", "age": 3}'`,
      `curl https://api.example.com/pets --json '{"age": 3, ...}'`,
    ],
  },
  'missing-url': {
    summary: 'A curl command without a URL.',
    why: 'curl stops with "no URL specified". Often an option without its value has taken the URL.',
    wrong: ["curl -H 'Accept: text/csv'", 'curl -X https://api.example.com/pets'],
    right: ["curl https://api.example.com/pets -H 'Accept: text/csv'"],
  },
  'missing-value': {
    summary: 'An option without the value that it needs.',
    why: 'curl stops, or takes the next option for the value and misreads the rest of the command.',
    wrong: [
      'curl https://api.example.com/pets -H',
      "curl https://api.example.com/pets -X -H 'Accept: text/csv'",
      'curl https://api.example.com/pets --json <<EOF\n{"name": "Rex"}\nEOF',
    ],
    right: ["curl https://api.example.com/pets -X POST -H 'Accept: text/csv'"],
  },
  'non-ascii-url': {
    summary: 'A character outside ASCII in a URL.',
    why: 'curl sends such characters in a query as raw bytes, which some servers reject, and what it sends depends on the terminal’s encoding.',
    wrong: ["curl 'https://api.example.com/find?q=café'"],
    right: [
      "curl 'https://api.example.com/find?q=caf%C3%A9'",
      'curl -G https://api.example.com/find --data-urlencode q=café',
    ],
  },
  'not-curl': {
    summary: 'A block without a curl request, or with other commands that the tabs would lose.',
    why: 'The tabs would do less than the block, and a reader who picks another language would miss a step.',
    wrong: [
      '{"id": 7}',
      'mkdir reports\ncurl -o reports/june.pdf https://api.example.com/reports/june',
      'curl -fsSL https://example.com/install.sh | sh',
    ],
    right: ['PET_ID=7\ncurl -s "https://api.example.com/pets/$PET_ID" | jq .name'],
  },
  'response-mismatch': {
    summary: 'A response on the page whose status, names or types disagree with the OpenAPI file.',
    why: 'Readers write code against the response that they see. A near miss of a listed name or value is a warning, and so is any name where `additionalProperties` is `false`. Other differences are info. A member that is left out is fine.',
    wrong: [],
    right: [],
  },
  'schema-mismatch': {
    summary: 'A value or media type that the OpenAPI file does not allow.',
    why: 'The server is likely to refuse it. A near miss of an `enum` value is a warning. Any other value, a wrong type and an unlisted media type are info. A placeholder or variable fits everywhere.',
    wrong: ["curl 'https://api.example.com/pets?status=adpoted'"],
    right: [
      "curl 'https://api.example.com/pets?status=adopted'",
      'curl "https://api.example.com/pets?status=$STATUS"',
    ],
  },
  'not-run': {
    summary: 'An example that `remark-curl test` does not send.',
    why: 'It may lack a server, a value or a file, or depend on an example that failed. The message has the line of config that would run it. Make this rule a warning, and no new example goes untested.',
    wrong: [],
    right: [],
  },
  'request-failed': {
    summary: 'An example that gets another status from your server, or no answer.',
    why: 'A reader who pastes it gets the same. `remark-curl test` expects the status that the page states, or else one below 400.',
    wrong: [],
    right: [],
  },
  'response-changed': {
    summary: 'A member of a shown response that the real one lacks, or has with another type.',
    why: 'Readers write code against the response on the page. `remark-curl test` compares names and types, and never values. With `--update`, it corrects the page.',
    wrong: [],
    right: [],
  },
  'shell-syntax': {
    summary: 'An unclosed quote or heredoc, or anything else that bash cannot parse.',
    why: 'The shell waits for more input or rejects the command, and no request is sent.',
    wrong: [
      "curl https://api.example.com/pets -H 'Accept: text/csv",
      `curl https://api.example.com/notes --json '{"text": "it's late"}'`,
      'curl https://api.example.com/rows?select=count(id)',
    ],
    right: [
      "curl https://api.example.com/pets -H 'Accept: text/csv'",
      `curl https://api.example.com/notes --json '{"text": "it'\\''s late"}'`,
      "curl 'https://api.example.com/rows?select=count(id)'",
    ],
  },
  'stray-argument': {
    summary: 'A word that belongs to no option, and that curl takes for one more URL.',
    why: 'Usually a value lacks its quotes. curl sends the first word of it, and tries to connect to the others.',
    wrong: [
      'curl https://api.example.com/pets -H Accept: text/csv',
      'curl DELETE https://api.example.com/pets/7',
      'curl https://api.example.com/pets --json {"name":"Rex","age":3}',
    ],
    right: [
      "curl https://api.example.com/pets -H 'Accept: text/csv'",
      'curl -X DELETE https://api.example.com/pets/7',
    ],
  },
  'suspicious-method': {
    summary: 'A method that is misspelled, in lower case, or not given to `-X`.',
    why: 'Methods are case-sensitive, and only `-X` sets one. curl reads `-POST` as `-P OST` and sends a GET, and it takes the word after `-x` for a proxy.',
    wrong: [
      'curl -X put https://api.example.com/pets/7 -d age=4',
      'curl -POST https://api.example.com/jobs',
      'curl -x DELETE https://api.example.com/pets/7',
    ],
    right: [
      'curl -X PUT https://api.example.com/pets/7 -d age=4',
      'curl -X PURGE https://api.example.com/pets/7',
    ],
  },
  'typographic-character': {
    summary:
      'Curly quotes, dashes, and no-break or zero-width spaces where the shell or JSON needs the plain character.',
    why: 'Word processors and chat tools swap these in. They look right, but the shell takes them for ordinary text.',
    wrong: [
      'curl https://api.example.com/pets -H “Accept: text/csv”',
      'curl —request DELETE https://api.example.com/pets/7',
      'curl https://api.example.com/pets -H "Accept: text/csv”',
    ],
    right: [
      'curl https://api.example.com/pets -H "Accept: text/csv"',
      `curl https://api.example.com/notes --json '{"text": "it’s “fine” – really"}'`,
    ],
  },
  'unencoded-plus': {
    summary: 'The `+` of a phone number or a time zone, unencoded in a query or a form.',
    why: 'There a `+` stands for a space. Some servers put up with that, but the tabs that decode the value show the space.',
    wrong: [
      'curl https://api.example.com/calls -d to=+15550100123',
      "curl 'https://api.example.com/visits?since=2026-01-01T09:00:00+02:00'",
    ],
    right: [
      'curl https://api.example.com/calls --data-urlencode to=+15550100123',
      "curl 'https://api.example.com/pets?q=blue+parrot'",
    ],
  },
  'unexpanded-variable': {
    summary: 'A variable that is not filled in, such as `$TOKEN` in single quotes.',
    why: 'The server receives the name of the variable, or nothing, in place of its value. Dollar signs that are meant for the server, such as `$ref`, `$gt`, `$filter` and GraphQL variables, are left alone.',
    wrong: [
      "curl https://api.example.com/me -H 'Authorization: Bearer $TOKEN'",
      `curl https://api.example.com/pets --json '{"owner": "$OWNER_ID"}'`,
      'PET_ID=7 curl "https://api.example.com/pets/$PET_ID"',
      "curl --variable id=7 'https://api.example.com/pets/{{id}}'",
    ],
    right: [
      'curl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
      `curl https://api.example.com/pets --json '{"owner": "'"$OWNER_ID"'"}'`,
      `curl https://api.example.com/find --json '{"age": {"$gt": 3}}'`,
    ],
  },
  'unintended-expansion': {
    summary:
      'A `$`, `!`, quote or backslash that is meant for the server, but that the shell takes for its own.',
    why: 'In double quotes and in heredocs, the shell replaces `$5`, `$gt` and `$filter` with nothing, and the request goes out without them. A terminal also takes `!` and what follows it for an earlier command. Outside quotes, a path for Windows loses its backslashes.',
    wrong: [
      'curl https://api.example.com/notes -d "text=Lunch was $15"',
      'curl "https://api.example.com/pets?$top=5"',
      'curl "https://api.example.com/sheets/Pets!A1"',
      'curl https://api.example.com/photos -T C:\\pets\\rex.png',
      'curl https://api.example.com/find --json @- <<EOF\n{"age": {"$gt": 3}}\nEOF',
    ],
    right: [
      "curl https://api.example.com/notes -d 'text=Lunch was $15'",
      'curl "https://api.example.com/pets?\\$top=5"',
      `curl https://api.example.com/find --json @- <<'EOF'\n{"age": {"$gt": 3}}\nEOF`,
    ],
  },
  'unknown-endpoint': {
    summary: 'A path that the OpenAPI file lacks.',
    why: 'The endpoint is misspelled, or was renamed. A near miss of a listed path is a warning, and so is a path without the prefix that all others have. Any other path is info, because specs are often incomplete.',
    wrong: ['curl https://api.example.com/pests/7'],
    right: ['curl https://api.example.com/pets/7', 'curl https://api.example.com/pets/<PET_ID>'],
  },
  'unknown-field': {
    summary: 'A JSON or form field that the OpenAPI file lacks.',
    why: 'The server ignores the field or refuses the request. A near miss of a listed name is a warning, and so is any name where `additionalProperties` is `false`. Other fields pass.',
    wrong: [
      `curl https://api.example.com/pets --json '{"name": "Rex", "birthDate": "2020-05-17"}'`,
    ],
    right: [
      `curl https://api.example.com/pets --json '{"name": "Rex", "birth_date": "2020-05-17"}'`,
    ],
  },
  'unknown-option': {
    summary: 'An option that curl does not have.',
    why: 'curl stops before it sends anything. It reads a long name with one dash as a run of short options.',
    wrong: [
      "curl https://api.example.com/pets --heder 'Accept: text/csv'",
      'curl -request DELETE https://api.example.com/pets/7',
    ],
    right: ["curl https://api.example.com/pets --header 'Accept: text/csv'"],
  },
  'unknown-parameter': {
    summary: 'A query parameter that the OpenAPI file lacks.',
    why: 'Most servers ignore it without a word. A near miss of a listed name is a warning, and any other name is info.',
    wrong: ["curl 'https://api.example.com/pets?limt=5'"],
    right: ["curl 'https://api.example.com/pets?limit=5'"],
  },
  'unquoted-url': {
    summary: 'An `&` outside quotes, which cuts a URL or form data short.',
    why: 'The shell starts curl in the background with the part before the `&`, and the other parameters never reach the server.',
    wrong: [
      'curl https://api.example.com/rows?from=1&to=5',
      'curl https://api.example.com/pets -d name=Rex&age=3',
    ],
    right: [
      "curl 'https://api.example.com/rows?from=1&to=5'",
      'curl https://api.example.com/rows?from=1',
    ],
  },
  'unsafe-retry': {
    summary: '`--retry` on a POST or PATCH without an idempotency key.',
    why: 'After a timeout, the first request may have succeeded. The next one then orders, charges or creates a second time.',
    wrong: ['curl --retry 3 https://api.example.com/orders -d item=7'],
    right: [
      'curl --retry 3 https://api.example.com/orders -H "Idempotency-Key: $ORDER_ID" -d item=7',
    ],
  },
  'unsupported-by-target': {
    summary:
      'A tab that cannot send this request, or cannot honour an option that changes how it is sent.',
    why: 'A tab sends the same request as curl or is left out. The command itself is correct, so this is a warning only for a tab that the fence asks for with `targets=`.',
    wrong: ['curl --ntlm -u "$USER:$PASSWORD" https://intranet.example.com/api/me'],
    right: ['curl -u "$USER:$PASSWORD" https://intranet.example.com/api/me'],
  },
  'url-glob': {
    summary: 'Brackets or braces in a URL, without `--globoff`.',
    why: 'curl reads them as a pattern for several URLs, even in quotes. It stops at `page[size]`, and silently drops braces.',
    wrong: [
      "curl 'https://api.example.com/items?page[size]=2'",
      `curl 'https://api.example.com/query?q=up{job="api"}'`,
    ],
    right: [
      "curl --globoff 'https://api.example.com/items?page[size]=2'",
      "curl 'https://api.example.com/pets/{pet_id}'",
    ],
  },
  'wrong-method': {
    summary: 'A method that the OpenAPI file does not list for the path.',
    why: 'The server answers 405. `HEAD` goes with `GET`, and `OPTIONS` with any path. It is only info where the request may be meant for a path that the spec lacks.',
    wrong: [`curl -X PUT https://api.example.com/pets/7 --json '{"age": 4}'`],
    right: [`curl -X PATCH https://api.example.com/pets/7 --json '{"age": 4}'`],
  },
  'zsh-glob': {
    summary: 'A `?`, `*` or `[` outside quotes, which zsh takes for a file pattern.',
    why: 'Bash passes a pattern on when no file matches it. zsh, the default shell of macOS, stops with "no matches found".',
    wrong: ['curl https://api.example.com/pets?limit=3'],
    right: ["curl 'https://api.example.com/pets?limit=3'"],
  },
}

export type DocumentedRule = Rule & RuleText

export const documentedRules: readonly DocumentedRule[] = rules.map((rule) => {
  const text = texts[rule.id]
  if (!text) throw new Error(`The rule ${rule.id} needs an entry in src/rules/texts.ts.`)
  return { ...rule, ...text }
})
