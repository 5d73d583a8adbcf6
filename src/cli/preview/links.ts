// Finishes the HTML of a page's prose, so that links within it and between previews work.
import Slugger from 'github-slugger'
import { decodeString } from 'micromark-util-decode-string'

const HEADING = /<h([1-6])>([\s\S]*?)<\/h\1>/g
/** As in `## Pets {#all-pets}`. */
const OWN_ID = /\s*\\?\{:?\s*#([\w.:-]+)\s*\}\s*$/
/** Without a scheme or a host. */
const LINK_TO_PAGE =
  /(<a\s[^>]*?href=["'](?![a-z][\w+.-]*:|\/\/)[^"'#?]*)\.(?:md|mdx|markdown|mdoc)(?=["'#?])/gi

/** Gives headings the ids that they have on GitHub and on most sites. */
export function withHeadingIds(html: string): string {
  const slugger = new Slugger()
  return html.replace(HEADING, (_heading, level: string, content: string) => {
    const shown = content.replace(OWN_ID, '')
    const id =
      OWN_ID.exec(content)?.[1] ?? slugger.slug(decodeString(shown.replace(/<[^>]*>/g, '')))
    return `<h${level}${id && ` id="${id}"`}>${shown}</h${level}>`
  })
}

export function withPreviewLinks(html: string): string {
  return html.replace(LINK_TO_PAGE, '$1.html')
}
