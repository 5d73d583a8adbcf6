import type { PageTestOptions, TestOptions } from '../pipeline/test-options.js'

const text = { type: 'string', pattern: '\\S' }
const texts = { type: 'array', items: text }
const oneOrMore = { anyOf: [text, texts] }
const seconds = { type: 'number', exclusiveMinimum: 0 }
const fromEnvironment = {
  type: 'object',
  properties: { env: text },
  required: ['env'],
  additionalProperties: false,
}

const shared = {
  values: {
    description: 'What stands for a variable, a placeholder or a sample value.',
    type: 'object',
    additionalProperties: { anyOf: [{ type: 'string' }, { type: 'number' }, fromEnvironment] },
  },
  order: {
    description: '"reference" sends deletes last. "isolated" resets before each example.',
    enum: ['page', 'reference', 'isolated'],
    default: 'page',
  },
  skip: {
    description: 'Requests not to send, such as "POST /stop".',
    type: 'array',
    items: { type: 'string', pattern: '^([A-Za-z]+ +)?[/*]\\S*$' },
  },
  optional: { description: 'Members that a real response may lack.', ...texts },
}

const page: Record<keyof PageTestOptions, object> = {
  match: { description: 'Globs of pages, relative to this file.', ...oneOrMore },
  before: { description: 'Pages of requests to send before each of them.', ...oneOrMore },
  after: { description: 'Pages of requests to send after each of them.', ...oneOrMore },
  ...shared,
}

const properties: Record<keyof TestOptions, object> = {
  servers: {
    description: 'A URL prefix or variable in the docs, and the URL where it goes.',
    type: 'object',
    additionalProperties: text,
  },
  allowWrites: {
    description: 'Off loopback, only GET, HEAD and OPTIONS are sent until this is true.',
    type: 'boolean',
    default: false,
  },
  start: { description: 'The command that runs the server.', ...text },
  ready: { description: 'A URL that answers when it is up, or a command that succeeds.', ...text },
  reset: { description: 'A command to run before each page, or "restart".', ...text },
  startTimeout: { description: 'Seconds to get ready, and to reset.', ...seconds, default: 60 },
  files: { description: 'The folder of the files that examples upload.', ...text },
  timeout: { description: 'Seconds for a request.', ...seconds, default: 10 },
  retry: {
    description: 'Seconds to keep trying a read that fails.',
    type: 'number',
    minimum: 0,
    default: 0,
  },
  jobs: { description: 'Pages at a time.', type: 'integer', minimum: 1, default: 1 },
  pages: {
    description: 'What holds for some pages only.',
    type: 'array',
    items: { type: 'object', properties: page, required: ['match'], additionalProperties: false },
  },
  ...shared,
}

export const testSchema = {
  description: 'How "remark-curl test" sends the examples to your own server.',
  type: 'object',
  properties,
  additionalProperties: false,
}
