import type { Request } from '../../request/model.js'
import type { TargetOptions } from '../target.js'
import { timeLimit } from './idioms.js'

export const TRANSIENT_STATUSES = '408, 429, 500, 502, 503, 504, 522, 524'

/** The wait doubles from one second, up to this many. */
export const LONGEST_WAIT = 600

/** What a retry function has to do. Requests with equal policies share one, whatever their count. */
export interface RetryPolicy {
  readonly delay: number | undefined
  readonly maxTime: number | undefined
  /** Whether there are attempts enough for the wait to reach `LONGEST_WAIT`. */
  readonly isCapped: boolean
  /** Whether every status from 400 up is tried again, and not only the transient ones. */
  readonly onAnyStatus: boolean
  readonly onAnyError: boolean
  readonly onRefused: boolean
  /** Whether the code sets a limit that an attempt can run into. */
  readonly onTimeout: boolean
}

export function retryPolicy(request: Request, options: TargetOptions): RetryPolicy | undefined {
  const { retry, connectTimeout } = request.transfer
  if (!retry) return undefined
  const { count, delay, maxTime, onAnyError, onRefused } = retry
  return {
    delay,
    maxTime,
    isCapped: delay === undefined && 2 ** (count - 1) > LONGEST_WAIT,
    onAnyStatus: onAnyError && request.output.fail !== undefined,
    onAnyError,
    onRefused,
    onTimeout: (timeLimit(request, options) ?? connectTimeout) !== undefined,
  }
}
