/** A spec whose one operation is `/owners`, which the index pages request with GET. */
export function specWith(method: string, url = 'https://api.example.com/v1'): string {
  const operation = { responses: { 200: { description: 'The owners' } } }
  return JSON.stringify({
    openapi: '3.1.0',
    info: { title: 'Pet API', version: '1' },
    servers: [{ url }],
    paths: { '/owners': { [method]: operation } },
  })
}
