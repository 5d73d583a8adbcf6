// What follows when a server has died, or hangs for good.
import type { Example } from './examples.js'
import type { Silence } from './response.js'
import { originOf, type Server } from './servers.js'
import type { Session } from './session.js'
import { skipAdvice } from './skip.js'

export interface Death {
  readonly server: Server
  readonly silence: Silence
  /** That of the service when the request was sent. */
  readonly generation: number
}

export interface Recovery {
  readonly isRestarted: boolean
  /** For the finding of the example. Undefined if it is not to blame, and is to be tried again. */
  readonly advice: string | undefined
}

/** Finds the example that stopped the server, and restarts the server or gives it up. */
export async function recover(
  example: Example,
  { server, silence, generation }: Death,
  { service, lastAnswered, lost }: Session,
): Promise<Recovery> {
  const origin = originOf(server.to)
  // A request that never arrived cannot have stopped it.
  const wasGone = silence.cause === 'unreachable' || silence.cause === 'reset'
  // Another page may have met the same death first.
  const isKnown = generation !== service.generation
  const blame = isKnown ? undefined : lastAnswered.get(origin)
  const hasRun = isKnown || blame !== undefined || !wasGone
  const isRestarted = service.canRestart && server.isLoopback && hasRun
  const sequel = isRestarted ? 'It was restarted.' : 'The rest was not sent.'
  if (blame) lastAnswered.delete(origin)
  if (wasGone) blame?.(sequel)
  if (isRestarted) await service.restart(generation)
  else lost.add(origin)
  if (!hasRun)
    return { isRestarted, advice: `Start the server at ${origin}, or give its command as "start".` }
  const advice = `The server no longer answers. ${sequel} ${skipAdvice(example)}`
  return { isRestarted, advice: wasGone || isKnown ? undefined : advice }
}
