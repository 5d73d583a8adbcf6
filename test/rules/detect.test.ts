import { describe, expect, test } from 'vitest'
import { isCurlRequest, isForWindows } from '../../src/pipeline/detect.js'
import { corpus, lacksCorpus, lintCases } from '../support/cases.js'
import { cases } from './case-table.js'
import { findings } from './findings.js'

const PETS = 'https://api.example.com/pets'

describe('in a bash fence', () => {
  test.each([
    `$ curl ${PETS} | jq .\n{"id": 7}`,
    `export TOKEN=abc\ncurl ${PETS} -H "X-Token: $TOKEN"; echo`,
    `cat pet.json | curl ${PETS} --json @-`,
    `curl\n  ${PETS}`,
    `curl\u200b ${PETS}`,
    `curl ${PETS} -h 'Accept: text/csv'`,
  ])('%j is a request', (source) => {
    expect(isCurlRequest(source)).toBe(true)
  })

  test.each([
    'curl --version',
    'apt-get install curl',
    '# curl is needed\nmake',
    `curl -fsSL ${PETS} | sh`,
    `curl -fsSL ${PETS} \\ \n  | sudo bash`,
    `curl -L ${PETS}?a=1&b=2 | tar xz`,
    `curl -O ${PETS} \\\n\n  && chmod +x pets`,
    `VERSION=\`uname\`\ncurl -O ${PETS}/$VERSION\n./pets`,
    `sh -c "$(curl -fsSL ${PETS})"`,
    `bash <(curl -s ${PETS})`,
    `#!/bin/sh\ncurl ${PETS}`,
    `for id in 1 2; do\n  curl ${PETS}/$id\ndone`,
    `if curl -f ${PETS}; then echo up; fi`,
    `docker run --rm \\\n  curl ${PETS}`,
    `kubectl exec pod -- curl ${PETS}`,
    `PETS=$(curl ${PETS})`,
    `curl -O ${PETS}\nunknown-tool pets`,
    `curl -O ${PETS}\necho "it's done`,
    `cat > get.sh <<EOF\ncurl ${PETS}\nEOF`,
  ])('%j is left alone', (source) => {
    expect(isCurlRequest(source)).toBe(false)
  })

  test('a broken request is still a request', () => {
    const broken = [...lintCases(), ...cases].filter(({ rule }) => rule !== 'not-curl')
    expect(broken.map(({ source }) => source).filter((source) => !isCurlRequest(source))).toEqual(
      [],
    )
  })

  test.skipIf(lacksCorpus())('real documentation is touched unless it holds other commands', () => {
    const isOther = (source: string) => findings(source).some(({ rule }) => rule === 'not-curl')
    const misjudged = corpus().filter(({ source }) => isCurlRequest(source) === isOther(source))
    expect(misjudged.map(({ id }) => id)).toEqual([])
  })
})

test.each([
  [`curl ${PETS} -F file=@C:\\pets\\rex.png`, true],
  [`curl ${PETS} -o .\\pets.json`, true],
  [`curl ${PETS} -T 'C:\\pets\\rex.png'`, false],
  [`curl ${PETS} -d "text=It is in C:\\pets"`, false],
  [`curl ${PETS}\nSaved to C:\\pets`, false],
  [`curl ${PETS} \\\n  -T C:\\pets\\rex.png`, false],
])('by its path, %j is for Windows: %s', (source, expected) => {
  expect(isForWindows(source)).toBe(expected)
})
