import type { Rule } from './rule.js'

/** One sentence for all the tabs that one obstacle costs. */
export function describeMissingTabs(labels: readonly string[], reason: string): string {
  const subject =
    labels.length > 1
      ? `${labels.slice(0, -1).join(', ')} and ${labels.at(-1)} tabs are`
      : `${labels[0]} tab is`
  return `The ${subject} left out: ${reason}.`
}

export const unsupportedByTarget: Rule = {
  id: 'unsupported-by-target',
  severity: 'info',
  summary:
    'A tab that cannot send this request, or cannot honour an option that changes how it is sent.',
  why: 'A tab sends the same request as curl or is left out. The command itself is correct, so this is a warning only for a tab that the fence asks for with `targets=`.',
  fixable: false,
  wrong: ['curl --ntlm -u "$USER:$PASSWORD" https://intranet.example.com/api/me'],
  right: ['curl -u "$USER:$PASSWORD" https://intranet.example.com/api/me'],
  *checkRequest({ request }, { missingTabs }) {
    for (const missingTab of missingTabs(request)) {
      const { id, label, obstacle } = missingTab
      yield {
        span: obstacle.span,
        target: id,
        missingTab,
        message: describeMissingTabs([label], obstacle.reason),
      }
    }
  },
}
