import { readFileSync } from 'node:fs'
import type { Locator, Page } from 'playwright-core'

/** The playground, as a person uses it. */
export class Playground {
  readonly editor: Locator

  constructor(readonly page: Page) {
    this.editor = page.getByRole('textbox', { name: 'curl command' })
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  field(name: string): Locator {
    return this.page.getByRole('textbox', { name, exact: true })
  }

  checkbox(name: string): Locator {
    return this.page.getByRole('checkbox', { name, exact: true })
  }

  menu(name: string): Locator {
    return this.page.getByRole('combobox', { name, exact: true })
  }

  /** A tab of the code or of the builder, whatever its badge. */
  tab(label: string): Locator {
    const name = new RegExp(`^${label}(?: \\d+)?$`)
    return this.page.getByRole('tab', { name })
  }

  async choose(menu: string, label: string): Promise<void> {
    await this.menu(menu).selectOption({ label })
  }

  /** Replaces the command, through the clipboard. */
  async paste(text: string): Promise<void> {
    await this.editor.focus()
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text)
    await this.page.keyboard.press('ControlOrMeta+a')
    await this.page.keyboard.press('ControlOrMeta+v')
  }

  async download(button: string): Promise<string> {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(button).click(),
    ])
    return readFileSync(await download.path(), 'utf8')
  }

  readonly command = async (): Promise<string> =>
    (await this.editor.locator('.cm-line').allTextContents()).join('\n')

  readonly code = (): Promise<string | null> =>
    this.page.locator('#code [role="tabpanel"]').textContent()

  readonly markdown = (): Promise<string | null> =>
    this.page.locator('#markdown :is(pre, .empty)').textContent()

  readonly verdict = (): Promise<string | null> =>
    this.page.locator('.verdict [role="status"]').textContent()

  /** What the builder says that it leaves out or adds. */
  readonly notes = (): Promise<string[]> => this.page.locator('.notes p').allTextContents()

  /** The rules of the problems that are listed. */
  readonly problems = (): Promise<string[]> =>
    this.page.getByRole('list', { name: 'Problems' }).getByRole('link').allTextContents()

  readonly underlined = (): Promise<string[]> =>
    this.editor.locator('.cm-lintRange').allTextContents()
}
