import type { Header } from '../request/model.js'
import { known } from '../request/value.js'
import { spanOf } from '../shell/bash/word.js'
import { type Context, obstruct } from './context.js'

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const HEADERS: Readonly<Record<string, string>> = {
  '-': 'If-Unmodified-Since',
  '=': 'Last-Modified',
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? /
const DAYS = [
  /^(?<day>\d\d?)[ -](?<month>[a-z]{3})[ -](?<year>\d{4})/,
  /^(?<month>[a-z]{3}) (?<day>\d\d?),? (?<year>\d{4})/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/,
]
const TIME =
  /^(?: ([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?(?: (?:gmt|utc|([+-])(0\d|1[0-3])([0-5]\d)))?$/

/** The usual ones among the forms that `curl_getdate` reads. A time without a zone is GMT. */
function readDate(typed: string): Date | undefined {
  const text = typed.toLowerCase().replace(WEEKDAY, '')
  const date = DAYS.map((pattern) => pattern.exec(text)).find(Boolean)
  const time = date && TIME.exec(text.slice(date[0].length))
  if (!date?.groups || !time) return undefined
  const [year, day] = [Number(date.groups.year), Number(date.groups.day)]
  const month = Number(date.groups.month) || MONTHS.indexOf(date.groups.month ?? '') + 1
  if (year < 1971 || month < 1 || month > 12 || day < 1 || day > 31) return undefined
  const [hour = 0, minute = 0, second = 0, , zoneHours = 0, zoneMinutes = 0] = time
    .slice(1)
    .map((digits) => Number(digits ?? 0))
  const offset = (time[4] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes)
  return new Date(Date.UTC(year, month - 1, day, hour, minute - offset, second))
}

/** The header that `--time-cond` asks for. */
export function readTimeCondition(context: Context): Header | undefined {
  const argument = context.args.last('time-cond')
  if (!argument?.value.text) return undefined
  const text = known(argument.value.value) ?? ''
  const date = readDate(text.replace(/^[-+=]/, ''))
  if (!date) {
    return obstruct(context, argument, '--time-cond needs a date such as `21 Oct 2015 07:28:00`')
  }
  const name = HEADERS[text.charAt(0)] ?? 'If-Modified-Since'
  return { name, value: [date.toUTCString()], span: spanOf(argument) }
}
