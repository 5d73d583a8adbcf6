import { describe, expect, test } from 'vitest'
import { readPage, surveyText } from '../../src/adapters/text/read.js'
import { resolvePageSettings } from '../../src/page/settings.js'

const settings = resolvePageSettings({ languages: ['curl', 'bash'] })

const fence = (info, code) => `\n\`\`\`${info}\n${code}\n\`\`\`\n`
const curl = (meta = '') => fence(`bash ${meta}`, 'curl https://api.example.com/plants')
const python = (meta = '') => fence(`python ${meta}`, 'client.plants.list()')
const CURL = curl()
const PYTHON = python()
const JSON_BLOCK = fence('json', '{"items": []}')
const lines = (...all) => all.join('\n')
const indented = (text) => text.replace(/^(?=.)/gm, '    ')

/** A group of a curl tab and a Python tab. `§` stands for the label. */
function group([open, close], [openTab, closeTab = ''], labels = ['HTTP', 'Python']) {
  const tabs = [CURL, PYTHON].map((code, index) =>
    lines(openTab.replaceAll('§', labels[index]), code, closeTab.replaceAll('§', labels[index])),
  )
  return lines(open, ...tabs, close)
}

const NONE = ['', '']

function groupsIn(text) {
  const survey = surveyText(readPage(`# Plants\n\n${text}\n`, 'markdown'), settings, { tabs: true })
  expect(survey.blocks).toBeGreaterThan(0)
  return survey.groups.length
}

const OFFER_LANGUAGES = {
  'Vue slots': group(['<Panel>', '</Panel>'], ['<template #§>', '</template>'], ['curl', 'python']),
  'long Vue slots': group(
    ['<code-panel>', '</code-panel>'],
    ['<template v-slot:§>', '</template>'],
  ),
  'Astro slots': group(['<Panel>', '</Panel>'], ['<Fragment slot="§">', '</Fragment>']),
  'a component of any name': group(['<Pick>', '</Pick>'], ['<One as="x" name="§">', '</One>']),
  'a tag over several lines': group(
    ['<Pick\n  options={["a", "b"]}\n>', '</Pick>'],
    ['<One\n  title="§"\n>', '</One>'],
  ),
  'labels in a list': group(["<Pick labels={['cURL', 'SDK']}>", '</Pick>'], ['<One>', '</One>']),
  'no labels at all': group(['<Pick>', '</Pick>'], ['<One>', '</One>']),
  'components named for languages': group(
    ['<Samples>', '</Samples>'],
    ['<§>', '</§>'],
    ['Curl', 'Python'],
  ),
  'HTML with data-lang': group(['<div class="x">', '</div>'], ['<div data-lang="§">', '</div>']),
  Bootstrap: group(
    ['<div class="tab-content">', '</div>'],
    ['<div class="tab-pane" id="p-§">', '</div>'],
    ['1', '2'],
  ),
  'custom elements': group(
    ['<sl-tab-group>', '</sl-tab-group>'],
    ['<sl-tab-panel name="§">', '</sl-tab-panel>'],
  ),
  'a row of details': group(NONE, ['<details>\n<summary><b>§</b></summary>', '</details>']),
  'accordions of languages': group(
    ['<Accordions>', '</Accordions>'],
    ['<Accordion title="§">', '</Accordion>'],
  ),
  Docsy: group(['{{< tabpane >}}', '{{< /tabpane >}}'], ['{{% tab header="§" %}}', '{{% /tab %}}']),
  Hextra: group(
    ['{{< tabs items="curl,Python" >}}', '{{< /tabs >}}'],
    ['{{< tab >}}', '{{< /tab >}}'],
  ),
  'Hugo with bare labels': group(
    ['{{<pick "id">}}', '{{</pick>}}'],
    ['{{<one "§">}}', '{{</one>}}'],
  ),
  'a shortcode of fences': lines('{{< code >}}', CURL, PYTHON, '{{< /code >}}'),
  Jekyll: group(['{% tabs log %}', '{% endtabs %}'], ['{% tab log § %}', '{% endtab %}']),
  'Liquid named for languages': group(NONE, ['{% § %}', '{% end§ %}'], ['curl', 'python']),
  Markdoc: group(['{% choose %}', '{% /choose %}'], ['{% option label="§" %}', '{% /option %}']),
  directives: group(['::::choose', '::::'], [':::option{label="§"}', ':::']),
  MyST: group(['::::{tab-set}', '::::'], [':::{tab-item} §', ':::']),
  'Nuxt Content': group(['::tabs', '::'], [':::tabs-item{label="§"}', ':::']),
  'a code group with two colons': lines('::code-group', curl('[Shell]'), '::'),
  Quarto: group(['::: {.panel-tabset}', ':::'], ['## §']),
  VuePress: group(['::: code-tabs#sdk', ':::'], ['@tab §']),
  'the tabs plugin of VitePress': group([':::tabs key:sdk', ':::'], ['== §']),
  GitLab: group(['::Tabs', '::EndTabs'], [':::TabTitle §']),
  'zone pivots': group(
    NONE,
    ['::: zone pivot="programming-language-§"', '::: zone-end'],
    ['rest', 'python'],
  ),
  'Microsoft Learn': group(['', '---'], ['### [§](#tab/§)']),
  Retype: group(['', '+++'], ['+++ §']),
  Docsify: group(['<!-- tabs:start -->', '<!-- tabs:end -->'], ['#### **§**']),
  'Docusaurus 1': group(
    ['<!--DOCUSAURUS_CODE_TABS-->', '<!--END_DOCUSAURUS_CODE_TABS-->'],
    ['<!--§-->'],
  ),
  'comments for each tab': group(NONE, ['<!-- tab: § -->']),
  Hexo: group(['{% tabs x %}', '{% endtabs %}'], ['<!-- tab § -->', '<!-- endtab -->']),
  'comments of any name': group(
    ['<!-- begin samples -->', '<!-- end samples -->'],
    ['**§**'],
    ['curl', 'Python'],
  ),
  'MDX comments': lines('{/* samples:start */}', CURL, PYTHON, '{/* samples:end */}'),
  MkDocs: lines('=== "Shell"', indented(CURL), '=== "Python"', indented(PYTHON)),
  'MkDocs in an admonition': `!!! example\n\n${indented(lines('=== "A"', indented(CURL), '=== "B"', indented(PYTHON)))}`,
  'MkDocs blocks': group(NONE, ['/// tab | §', '///']),
  'a quote': group(['<Pick>', '</Pick>'], ['<One name="§">', '</One>']).replace(/^/gm, '> '),
  'fences of any container': lines('<Samples>', CURL, PYTHON, '</Samples>'),
  'labelled fences of any container': lines(
    '<Samples>',
    curl('Basic'),
    curl('Advanced'),
    '</Samples>',
  ),
  'titled fences side by side': lines(curl('title="List (curl)"'), python('title="List (Python)"')),
  'a lone tab for curl': lines('<Panel>', '<template #curl>', CURL, '</template>', '</Panel>'),
  'steps inside a language tab': lines(
    '<Tabs>\n<Tab title="cURL">\n<Steps>\n<Step title="List">',
    CURL,
    '</Step>\n</Steps>\n</Tab>\n</Tabs>',
  ),
  'prose that looks like tags': group(
    ['<Pick>', '</Pick>'],
    ['<One name="§">\n\nSend <PET_ID>, a List<String> or `</One>`.<br>', '</One>'],
  ),
}

const OFFER_NONE = {
  steps: group(['<Steps>', '</Steps>'], ['<Step title="§">', '</Step>'], ['List', 'Receive']),
  'steps without titles': group(['<Steps>', '</Steps>'], ['<Step>', '</Step>']),
  'steps that mention languages': group(
    ['<Steps>', '</Steps>'],
    ['<Step title="§">', '</Step>'],
    ['Try it with curl', 'Install the Python SDK'],
  ),
  'steps of any name': group(
    ['<Guide>', '</Guide>'],
    ['<Part title="§">', '</Part>'],
    ['List all your plants', 'Receive the new webhook'],
  ),
  'Hugo steps': group(['{{% steps %}}', '{{% /steps %}}'], ['### §'], ['List', 'Receive']),
  accordions: group(
    ['<AccordionGroup>', '</AccordionGroup>'],
    ['<Accordion title="§">', '</Accordion>'],
    ['List', 'Go back'],
  ),
  'one step with two fences': lines('<Step title="List">', CURL, PYTHON, '</Step>'),
  'a request with its response': lines(
    '<Example>',
    curl('Request'),
    fence('js Response', '{}'),
    '</Example>',
  ),
  'tabs of a request and its response': lines(
    '<Tabs>\n<Tab title="Request">',
    CURL,
    '</Tab>\n<Tab title="Response">',
    JSON_BLOCK,
    '</Tab>\n</Tabs>',
  ),
  'tabs of tools': lines(
    '=== "Admin API"',
    indented(CURL),
    '=== "Helm"',
    indented(fence('yaml', 'a: 1')),
  ),
  'entries of a changelog': lines(
    '<Update label="v2">\n\nIt lists plants.',
    CURL,
    PYTHON,
    '</Update>\n<Update label="v1">',
    fence('js', 'a()'),
    '</Update>',
  ),
  'a container with prose': lines(
    '<div>\n',
    'List them:',
    CURL,
    'Then receive the hook:',
    PYTHON,
    '</div>',
  ),
  'a callout that mentions curl': lines(':::tip[With curl]', CURL, ':::'),
  'a comment above it': lines('<!-- curl -->', CURL, PYTHON),
  'a group that has ended': lines('<Tabs>\n<Tab title="Python">', PYTHON, '</Tab>\n</Tabs>', CURL),
  'dividers that have ended': lines(
    '### [Go](#tab/go)',
    fence('go', 'a()'),
    '### [Python](#tab/py)',
    PYTHON,
    '---',
    CURL,
  ),
  'a group in a comment': lines(
    '<!--\n<Tabs>\n<Tab title="Python">\n-->',
    CURL,
    '<!-- </Tab></Tabs> -->',
  ),
  'a file title': lines(curl('title="Terminal"'), fence('js title="app.js"', 'a()')),
}

describe('a block gets no tabs in', () => {
  test.each(Object.entries(OFFER_LANGUAGES))('%s', (_, page) => {
    expect(groupsIn(page)).toBe(0)
    expect(groupsIn(page.replaceAll('\n', '\r\n'))).toBe(0)
  })

  test.each(Object.entries(OFFER_LANGUAGES))('%s, but the next section does', (_, page) => {
    expect(groupsIn(`${page}\n\n## Next\n${CURL}`)).toBe(1)
  })
})

test.each(Object.entries(OFFER_NONE))('a block gets tabs with %s', (_, page) => {
  expect(groupsIn(page)).toBe(1)
})

test.each([
  ['open tags', '<Tabs>\n'.repeat(50_000)],
  ['nested tags', `${'<div>\n'.repeat(20_000)}${'</div>\n'.repeat(20_000)}`],
  ['stray closing tags', `${'<A>'.repeat(1500)}${'</B>'.repeat(20_000)}`],
  ['unfinished tags', '<Tab title="a '.repeat(20_000)],
  ['shortcodes', '{{< a '.repeat(20_000)],
  ['dividers', '@tab a\n\n## b\n'.repeat(20_000)],
])('it gets past endless %s', (_, noise) => {
  expect(groupsIn(`${noise}\n${CURL}`)).toBe(1)
})
