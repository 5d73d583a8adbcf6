// The three orders in which the examples of a page are sent, between its set-up pages.
import { Causes } from './causes.js'
import { type Example, isExample, type Steps } from './examples.js'
import type { PageRunSettings } from './options.js'
import { notRun, type Outcome } from './outcome.js'
import { type Hooks, PageRun } from './page-run.js'
import { createScope } from './scope.js'
import type { Session } from './session.js'
import { NotRun } from './stop.js'

export interface SetUpPage {
  readonly name: string
  readonly blocks: readonly Steps[]
  record(outcome: Outcome): void
}

export interface TestPage {
  readonly blocks: readonly Steps[]
  readonly settings: PageRunSettings
  readonly before: readonly SetUpPage[]
  readonly after: readonly SetUpPage[]
  record(outcome: Outcome): void
}

const isDelete = (steps: Steps): boolean =>
  steps.some(isExample) && steps.filter(isExample).every(({ method }) => method === 'DELETE')
const depthOf = (steps: Steps): number =>
  Math.max(
    ...steps
      .filter(isExample)
      .map(({ path }: Example) => path.replace(/\/$/, '').split('/').length),
  )

class Sequence {
  private readonly run: PageRun
  private readonly setUpRun: PageRun
  private readonly hooks: Hooks

  constructor(
    private readonly page: TestPage,
    private readonly session: Session,
  ) {
    this.run = new PageRun(session, page.settings)
    this.setUpRun = new PageRun(session, { ...page.settings, skip: [] })
    this.hooks = {
      record: page.record,
      setUpAgain: () => this.sendSetUp(page.before, 'until-failure'),
    }
  }

  /** Returns the page at which it failed. */
  private async sendSetUp(
    pages: readonly SetUpPage[],
    extent: 'until-failure' | 'all',
  ): Promise<SetUpPage | undefined> {
    this.setUpRun.scope = this.run.scope
    for (const page of pages) {
      this.setUpRun.causes = new Causes()
      for (const step of page.blocks.flat()) {
        const result = await this.setUpRun.take(step, {
          record: page.record,
          setUpAgain: async () => {},
        })
        const isBroken = result?.outcome.findings.some(({ rule }) => rule !== 'response-changed')
        if (isBroken && extent === 'until-failure') return page
      }
    }
    return undefined
  }

  /** Sends blocks to a server that has been reset and set up for them. */
  private async withSetUp(blocks: readonly Steps[], sendThem: () => Promise<void>): Promise<void> {
    const { page, session } = this
    this.run.scope = createScope()
    this.run.causes = new Causes()
    await session.reset()
    const broken = await this.sendSetUp(page.before, 'until-failure')
    if (!broken) await sendThem()
    else {
      const cause = new NotRun(
        `Its set-up page ${broken.name} did not run to its end. Mend that first.`,
      )
      for (const example of blocks.flat().filter(isExample)) page.record(notRun(example, cause))
    }
    await this.sendSetUp(page.after, 'all')
  }

  /** Returns whether its one request has met a 404, and is to be tried again. */
  private async sendBlock(steps: Steps, mayRetry: boolean = false): Promise<boolean> {
    const isFinal = !mayRetry || steps.filter(isExample).length > 1
    let isMissing = false
    for (const step of steps)
      isMissing = (await this.run.take(step, this.hooks, isFinal))?.isPutOff || isMissing
    return isMissing
  }

  inPageOrder(): Promise<void> {
    const { blocks } = this.page
    return this.withSetUp(blocks, async () => {
      for (const steps of blocks) await this.sendBlock(steps)
    })
  }

  asReference(): Promise<void> {
    const { blocks } = this.page
    return this.withSetUp(blocks, async () => {
      const { names } = this.run.scope
      /** A block that is put off keeps the names that held at its place. */
      const putOff = (steps: Steps) => {
        const own = [...names].filter(([, binding]) => !(binding instanceof NotRun))
        return async (): Promise<void> => {
          for (const [name, binding] of own) names.set(name, binding)
          await this.sendBlock(steps)
        }
      }
      const retries: (() => Promise<void>)[] = []
      const deletes: { depth: number; send(): Promise<void> }[] = []
      for (const steps of blocks) {
        const later = putOff(steps)
        if (isDelete(steps)) {
          deletes.push({ depth: depthOf(steps), send: later })
          for (const step of steps) if (step.kind === 'assignment') this.run.assign(step.constant)
        } else if (await this.sendBlock(steps, true)) retries.push(later)
      }
      for (const retry of retries) await retry()
      for (const { send } of deletes.sort((a, b) => b.depth - a.depth)) await send()
    })
  }

  async isolated(): Promise<void> {
    const { blocks } = this.page
    for (const [index, steps] of blocks.entries()) {
      if (!steps.some(isExample)) continue
      await this.withSetUp([steps], async () => {
        for (const step of blocks.slice(0, index).flat())
          if (step.kind === 'assignment') this.run.assign(step.constant)
        await this.sendBlock(steps)
      })
    }
  }
}

export function runPage(page: TestPage, session: Session): Promise<void> {
  const sequence = new Sequence(page, session)
  const { order } = page.settings
  if (order === 'isolated') return sequence.isolated()
  return order === 'reference' ? sequence.asReference() : sequence.inPageOrder()
}

/** After trouble, the pages that are under way end first, and no further one begins. */
export async function runPages(pages: readonly TestPage[], session: Session): Promise<void> {
  const waiting = pages.toReversed()
  const work = async (): Promise<void> => {
    try {
      for (let page = waiting.pop(); page; page = waiting.pop()) await runPage(page, session)
    } finally {
      waiting.length = 0
    }
  }
  const jobs = Array.from({ length: Math.min(session.settings.jobs, pages.length) }, work)
  for (const job of await Promise.allSettled(jobs)) if (job.status === 'rejected') throw job.reason
}
