const NAME = { type: 'string' }
const AGE = { type: 'integer' }

const json = (schema: object): object => ({ content: { 'application/json': { schema } } })

/** The spec that the examples of the OpenAPI rules are checked against. */
export const EXAMPLE_SPEC: object = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
  paths: {
    '/pets': {
      get: {
        parameters: [
          { name: 'limit', in: 'query', schema: { type: 'integer' } },
          { name: 'status', in: 'query', schema: { enum: ['available', 'adopted'] } },
        ],
      },
      post: {
        requestBody: json({
          required: ['name'],
          properties: { name: NAME, age: AGE, birth_date: { type: 'string' } },
        }),
      },
    },
    '/pets/{id}': {
      get: {},
      patch: { requestBody: json({ properties: { name: NAME, age: AGE } }) },
    },
    '/animals': { get: { deprecated: true } },
  },
}
