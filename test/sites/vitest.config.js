import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/sites/*.test.ts'],
    projects: (process.env.SITES ?? '')
      .split(',')
      .map((name) => ({ extends: true, test: { name, env: { SITE: name } } })),
    reporters: ['verbose'],
    testTimeout: 600_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
