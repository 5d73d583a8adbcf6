// The API of the demo pages, kept in memory. `node server.js [port]` serves it on loopback.
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'

class Refusal extends Error {
  constructor(status, message) {
    super(message)
    this.status = status
  }
}

function need(value, status, message) {
  if (!value) throw new Refusal(status, message)
  return value
}

const json = (status, body) => Response.json(body, { status })
const readJson = async (request) => need(await request.json().catch(() => {}), 400, 'Send JSON.')
const readForm = async (request) =>
  need(await request.formData().catch(() => {}), 400, 'Send a form.')

function eventStream(start) {
  const body = new ReadableStream({ start }).pipeThrough(new TextEncoderStream())
  return new Response(body, { headers: { 'Content-Type': 'text/event-stream' } })
}

/** The routes, over fresh data: note 42, which has file 81. */
function createRoutes(tokens) {
  const notes = new Map([
    [42, { id: 42, title: 'Fjords & ferries', tags: ['travel'], pinned: false }],
  ])
  const files = new Map([[81, new Blob(['A map'])]])
  const changes = new EventTarget()
  let lastId = 100

  const noteOf = (id) => need(notes.get(id), 404, `There is no note ${id}.`)
  const fileOf = (id) => need(files.get(id), 404, `There is no file ${id}.`)
  const announce = (event, data) => {
    const detail = `event: ${event}\ndata: ${JSON.stringify(data)}\n\n`
    changes.dispatchEvent(new CustomEvent('change', { detail }))
  }

  return {
    'GET /v1/me': () => json(200, { name: 'Ada', email: 'ada@example.com' }),
    'POST /v1/tokens': async (request) => {
      const form = await readForm(request)
      need(form.get('grant_type') === 'client_credentials', 400, 'Unknown grant_type.')
      const token = crypto.randomUUID()
      tokens.add(token)
      return json(200, { access_token: token, expires_in: 3600, scope: form.get('scope') ?? '' })
    },
    'GET /v1/notes': (request) => {
      const { q = '', tag, limit = 100 } = Object.fromEntries(new URL(request.url).searchParams)
      const found = [...notes.values()].filter(
        ({ title, tags }) =>
          title.toLowerCase().includes(q.toLowerCase()) && (!tag || tags.includes(tag)),
      )
      return json(200, { notes: found.reverse().slice(0, limit) })
    },
    'POST /v1/notes': async (request) => {
      const fields = await readJson(request)
      need(typeof fields.title === 'string', 400, 'A note needs a title.')
      const note = { id: ++lastId, tags: [], pinned: false, ...fields }
      notes.set(note.id, note)
      announce('note.created', { id: note.id })
      return json(201, { id: note.id, title: note.title, pinned: note.pinned })
    },
    'PATCH /v1/notes/{id}': async (request, id) =>
      json(200, Object.assign(noteOf(id), await readJson(request), { id })),
    'DELETE /v1/notes/{id}': (_request, id) => {
      notes.delete(noteOf(id).id)
      return new Response(null, { status: 204 })
    },
    'POST /v1/notes/{id}/files': async (request, id) => {
      const note = noteOf(id).id
      const form = await readForm(request)
      const file = need(form.get('file'), 400, 'The form needs a file.')
      files.set(++lastId, file)
      announce('file.uploaded', { id: lastId, note })
      return json(201, {
        id: lastId,
        name: file.name,
        size: file.size,
        caption: form.get('caption'),
      })
    },
    'POST /v1/notes/{id}/shares': async (request, id) => {
      const { email, role = 'viewer' } = await readJson(request)
      need(email, 400, 'A share needs an email.')
      return json(201, { note: noteOf(id).id, email, role })
    },
    'PUT /v1/files/{id}/content': async (request, id) => {
      fileOf(id)
      files.set(id, await request.blob())
      return new Response(null, { status: 204 })
    },
    'GET /v1/files/{id}/content': (_request, id) => {
      fileOf(id)
      return new Response(null, { status: 302, headers: { Location: `/v1/storage/${id}` } })
    },
    'GET /v1/storage/{id}': (_request, id) => new Response(fileOf(id)),
    'GET /v1/events': ({ signal }) =>
      eventStream((stream) => {
        changes.addEventListener('change', ({ detail }) => stream.enqueue(detail), { signal })
      }),
    'POST /v1/summaries': async (request) => {
      const { note, stream: isStreamed } = await readJson(request)
      const text = `A note about ${noteOf(note).title}.`
      if (!isStreamed) return json(200, { text })
      return eventStream(async (stream) => {
        for (const word of text.split(' ')) {
          stream.enqueue(`data: ${JSON.stringify({ text: word })}\n\n`)
          await sleep(10)
        }
        stream.close()
      })
    },
  }
}

function createApi(key) {
  const tokens = new Set([key])
  const routes = createRoutes(tokens)
  return async (request) => {
    const { pathname } = new URL(request.url)
    if (pathname === '/health') return json(200, { ok: true })
    const route = routes[`${request.method} ${pathname.replace(/\/\d+(?=\/|$)/, '/{id}')}`]
    const [scheme, credential] = request.headers.get('Authorization')?.split(' ') ?? []
    try {
      need(route, 404, 'There is no such route.')
      const isKnown = pathname === '/v1/tokens' ? scheme === 'Basic' : tokens.has(credential)
      need(isKnown, 401, 'The credentials are missing or wrong.')
      return await route(request, Number(/\/(\d+)/.exec(pathname)?.[1]))
    } catch (error) {
      return json(error.status ?? 500, { error: error.message })
    }
  }
}

/** Port 0 takes a free one. `requests` lists what the server has heard. */
export async function startLantern({ port = 0, key = 'demo-key' } = {}) {
  const answer = createApi(key)
  const requests = []
  const server = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming
    const left = new AbortController()
    outgoing.on('close', () => left.abort())
    try {
      const bytes = await buffer(incoming)
      requests.push({ method, url, headers, body: bytes.toString() })
      const body = bytes.length > 0 ? bytes : undefined
      const { signal } = left
      const response = await answer(
        new Request(`http://lantern${url}`, { method, headers, body, signal }),
      )
      outgoing.writeHead(response.status, Object.fromEntries(response.headers)).flushHeaders()
      for await (const chunk of response.body ?? []) outgoing.write(chunk)
    } catch {
      outgoing.statusCode = 400
    }
    outgoing.end()
  })
  await new Promise((resolve, reject) =>
    server.on('error', reject).listen(port, '127.0.0.1', resolve),
  )
  return {
    url: `http://127.0.0.1:${server.address().port}/v1`,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  }
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { url } = await startLantern({ port: Number(process.argv[2] ?? 4010) })
  console.log(`Lantern answers at ${url}, to the key demo-key.`)
}
