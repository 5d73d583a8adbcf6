import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/adoption/*.test.ts'],
    reporters: ['verbose'],
    testTimeout: 600_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
