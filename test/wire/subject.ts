import type { RequestCase } from '../support/cases.js'
import { type Prepared, prepare } from './command/prepare.js'
import type { Run } from './compare/run.js'
import { Recorder } from './recorder.js'
import type { Batch } from './runners/support/runner.js'
import { Scratch } from './scratch.js'

const JQ_PATH = /\| *jq +(?:-\w+ +)*'?((?:\.\w+|\.?\[\d*\])+)'? *$/m

/** One command with a recorder of its own, so that commands can run side by side. */
export class Subject {
  private constructor(
    readonly id: string,
    readonly command: Prepared,
    private readonly recorder: Recorder,
    private readonly scratch: Scratch,
  ) {}

  static async open(row: RequestCase, folder: string): Promise<Subject> {
    const recorder = await Recorder.start()
    try {
      const command = prepare(row, recorder.origin)
      recorder.compresses = command.compressed
      recorder.jqPath = JQ_PATH.exec(row.source)?.[1] ?? ''
      // A second guard: a URL that was overlooked still leads curl to the recorder.
      const curlrc = [`connect-to = "::${new URL(recorder.origin).host}"`]
      return new Subject(row.id, command, recorder, new Scratch(folder, command, curlrc))
    } catch (error) {
      recorder.close()
      throw error
    }
  }

  /** One at a time: whatever the recorder hears belongs to this program. */
  async observe(batch: Batch, index: number): Promise<Run> {
    const outcome = await batch.run(index, this.scratch)
    return { ...outcome, ...this.recorder.take(), written: this.scratch.takeWritten() }
  }

  close(): void {
    this.recorder.close()
  }
}
