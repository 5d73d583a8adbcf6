// One cause is one finding. This tells a failure that follows from an earlier one on its page, and
// says what would mend any other.
import { languageOf } from '../page/fence.js'
import { type Example, lineOf } from './examples.js'
import { failed, notRun, type Outcome } from './outcome.js'
import type { Prepared } from './prepare.js'
import { type Answer, isRead } from './response.js'
import { skipAdvice } from './skip.js'
import { NotRun } from './stop.js'

/** A write that has left a thing missing. */
interface Loss {
  /** Without its query. */
  readonly url: string
  readonly example: Example
  readonly kind: 'failed' | 'deleted'
}

const SAYS_MISSING = /not found|no such|no existing|does not exist|doesn't exist|be found/i

/** Many servers answer 400 or 500 for a thing that is not there. */
export const lacksData = ({ status, body }: Answer): boolean =>
  status === 404 || (status >= 400 && SAYS_MISSING.test(body.toString('utf8', 0, 500)))

/** After `POST /keys/my-key`, both `/keys/my-key/rotate` and `/sign/my-key` are about that key. */
function concerns(url: string, loss: Loss): boolean {
  const lost = loss.url.replace(/\/$/, '')
  const name = lost.slice(lost.lastIndexOf('/'))
  return `${url}/`.startsWith(`${lost}/`) || (/[\d_-]/.test(name) && `${url}/`.includes(`${name}/`))
}

function credentialsOf({ server, outgoing }: Prepared): string {
  const own = outgoing.headers.filter(([name]) => /auth|key|token|cookie/i.test(name))
  return JSON.stringify([server.to, own, outgoing.digest])
}

/** What to report in place of a failure, or the advice to add to it. */
type Verdict = NotRun | string

const followsFrom = (cause: string, example: Example): NotRun =>
  new NotRun(`${cause} at line ${lineOf(example)}. Mend that first.`)

export class Causes {
  /** Set once the server has been restarted in the middle of the page. */
  restartedAt: Example | undefined
  private limitedAt: Example | undefined
  private losses: Loss[] = []
  /** By credentials: the last example that they served, and the first refusal since. */
  private readonly accepted = new Map<string, Example>()
  private readonly refused = new Map<string, { example: Example; body: Buffer }>()

  /** Returns the outcome as it is to be reported. */
  weigh(outcome: Outcome, prepared: Prepared, answer: Answer): Outcome {
    const {
      example,
      findings: [finding],
    } = outcome
    const { method } = prepared.outgoing
    const url = prepared.outgoing.url.replace(/\?.*/s, '')
    const credentials = credentialsOf(prepared)
    const { status } = answer
    if (status < 400) {
      this.accepted.set(credentials, example)
      this.refused.delete(credentials)
      if (!isRead(method)) this.losses = this.losses.filter((loss) => loss.url !== url)
      if (method === 'DELETE') this.losses.push({ url, example, kind: 'deleted' })
    }
    if (status < 400 || finding?.rule !== 'request-failed') return outcome

    let verdict: Verdict
    if (this.restartedAt && status < 500) {
      verdict = followsFrom(
        'It fails since the server lost its data in the restart',
        this.restartedAt,
      )
    } else if (status === 401 || status === 403)
      verdict = this.onRefusal(example, credentials, answer)
    else if (status === 429) verdict = this.onLimit(example)
    else if (lacksData(answer)) verdict = this.onMissing(example, url)
    else {
      // Markdown takes the first word on a fence for its language.
      const option = `${languageOf(example.block) === 'none' ? 'curl ' : ''}status=${status}`
      const meant = status < 500 ? ` If it is meant to fail, put \`${option}\` on its fence.` : ''
      verdict = `Correct the example, or set up what it needs: an option of the server, "values" for a sample, or a "before" page.${meant} ${skipAdvice(example)}`
    }
    if (verdict instanceof NotRun) return notRun(example, verdict)
    if (!isRead(method) && method !== 'DELETE') this.losses.push({ url, example, kind: 'failed' })
    return failed(example, `${finding.message} ${verdict}`)
  }

  private onRefusal(example: Example, credentials: string, { body }: Answer): Verdict {
    const [served, first] = [this.accepted.get(credentials), this.refused.get(credentials)]
    if (first && (!served || first.body.equals(body))) {
      return followsFrom('Its credentials are refused, as they are', first.example)
    }
    this.refused.set(credentials, { example, body })
    if (!served) return 'Give it credentials that the server takes, in "values".'
    const before = `The same credentials worked at line ${lineOf(served)}.`
    const advice = `${before} Give any token in its path or body a real value, in "values".`
    return isRead(served.method) ? advice : `${advice} If that line revokes them, add it to "skip".`
  }

  private onLimit(example: Example): Verdict {
    if (this.limitedAt)
      return followsFrom('It meets the same rate limit as the example', this.limitedAt)
    this.limitedAt = example
    return 'Raise the rate limit of the server, or restart it for each page with "reset": "restart"'
  }

  private onMissing(example: Example, url: string): Verdict {
    const losses = this.losses.filter((it) => concerns(url, it))
    const loss = losses.find(({ kind }) => kind === 'failed') ?? losses.at(-1)
    if (!loss) return `If it needs data, create that in a "before" page. ${skipAdvice(example)}`
    if (loss.kind === 'failed') return followsFrom('It lacks data after the failure', loss.example)
    this.losses.push({ url: loss.url, example, kind: 'failed' })
    return `Line ${lineOf(loss.example)} has deleted it. To send deletes last, set "order": "reference"`
  }
}
