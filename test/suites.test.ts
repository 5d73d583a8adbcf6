import { readdirSync, readFileSync } from 'node:fs'
import picomatch from 'picomatch'
import { expect, test } from 'vitest'
import root from '../vitest.config.js'

const files = readdirSync('test', { recursive: true, encoding: 'utf8' }).map(
  (name) => `test/${name.replaceAll('\\', '/')}`,
)

test('every test file is in exactly one suite', async () => {
  const configs = files.filter((file) => file.endsWith('/vitest.config.js'))
  const apart = await Promise.all(configs.map((file) => import(/* @vite-ignore */ `../${file}`)))
  const suites = [...root.test.projects, ...apart.map((config) => config.default)].map(
    ({ test: { include, exclude } }) => picomatch(include, { ignore: exclude }),
  )
  const importsVitest = /^import \{[^}]*\b(?:test|describe|it)\b[^}]*\} from 'vitest'/m
  const declaresTests = (file: string): boolean => {
    const text = readFileSync(file, 'utf8')
    return importsVitest.test(text) && /^(?:test|describe|it)[.(]/m.test(text)
  }
  const tests = files.filter(
    (file) =>
      /\.(?:test|suite|spec)\.\w+$/.test(file) || (/\.[jt]s$/.test(file) && declaresTests(file)),
  )
  expect(tests).toContain('test/suites.test.ts')
  expect(tests.filter((file) => suites.filter((holds) => holds(file)).length !== 1)).toEqual([])
})

test('CI runs every suite', () => {
  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'))
  const ci = readFileSync('.ci/run', 'utf8')
  // test:wire is no suite of its own: the slow and languages suites run parts of it.
  const suites = Object.keys(scripts).filter((name) => /^test:/.test(name) && name !== 'test:wire')
  expect(suites.filter((name) => !ci.includes(`npm run ${name} `))).toEqual([])
})
