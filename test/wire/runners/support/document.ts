/** An expression for a JSON tab's data, with each `{{NAME}}` filled in from the environment. */
export const filledIn = (document: string): string =>
  `
JSON.parse(${JSON.stringify(document)}, (_, value) =>
  typeof value === 'string'
    ? value.replace(/\\{\\{(\\w+)\\}\\}/g, (blank, name) => process.env[name] ?? blank)
    : value)`.trimStart()
