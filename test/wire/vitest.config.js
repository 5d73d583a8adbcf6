import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/wire/*.suite.ts'],
    // Not every target that WIRE_TARGETS can name has a formatter, or a behaviour to test.
    passWithNoTests: true,
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
})
