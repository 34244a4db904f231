import { defineConfig } from 'vitest/config'
import { kernels } from './bin/kernels-plugin.js'

export default defineConfig({
  plugins: [kernels()],
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests wait on child processes, so two cores keep three files going.
    maxWorkers: 3,
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
