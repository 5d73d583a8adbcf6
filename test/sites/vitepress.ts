import { expect, test } from 'vitest'
import { badPage } from './bad-page.js'
import type { Workspace } from './workspace.js'

const theme = `{ markdown: { config(md) { md.renderer.rules.hr = () => '<p>From the theme</p>' } } }`

export function testVitePressConfig(workspace: Workspace): void {
  const { configFile } = workspace.site

  test("keeps a theme's markdown.config, and the baseline of an include, from another folder", async () => {
    workspace.write(configFile, workspace.config.replace('title:', `extends: ${theme}, title:`))
    workspace.write('.vitepress/part.md', badPage)
    workspace.write('pets.md', '<!--@include: ./.vitepress/part.md-->\n\n***\n')
    workspace.writeConfigFile({ labels: { go: 'FromFile' } })
    await workspace.updateBaseline('.vitepress/part.md')
    const { status, output } = await workspace.build(
      `cd .. && vitepress build "${workspace.folder}"`,
    )
    expect(status, output).toBe(0)
    expect(workspace.builtPage('pets')).toContain('From the theme')
    expect(workspace.builtPage('pets')).toContain('>FromFile<')
  })

  test('stops when a config that extends it replaces the hook', async () => {
    const extending = `export default { ...${theme}, extends: withCurl(config) }`
    workspace.write(configFile, workspace.config.replace(/^export default .*/m, extending))
    const { status, output } = await workspace.build()
    expect(status).not.toBe(0)
    expect(output).toContain('Wrap that config instead')
  })
}
