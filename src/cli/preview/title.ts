import { frontMatterLength } from '../../adapters/text/hidden.js'
import type { TextPage } from '../../adapters/text/read.js'
import { isRecord } from '../../config/file.js'
import { loadYaml } from '../../config/openapi-file.js'

/** The `title` in a page's YAML or TOML front matter. */
export function frontMatterTitle({ lines }: TextPage): string | undefined {
  const [opening, ...rest] = lines.slice(0, frontMatterLength(lines)).map(({ text }) => text)
  const source = rest.slice(0, -1).join('\n')
  if (opening?.startsWith('+++')) return /^title\s*=\s*(["'])(.*)\1/m.exec(source)?.[2]
  if (opening === undefined) return undefined
  try {
    const { load, FAILSAFE_SCHEMA } = loadYaml()
    const data = load(source, { schema: FAILSAFE_SCHEMA })
    return isRecord(data) && typeof data.title === 'string' ? data.title : undefined
  } catch {
    // Some sites take front matter that is not quite YAML, such as `title: Pets: a guide`.
    return /^title:[ \t]*(.+)/m.exec(source)?.[1]
  }
}
