import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import projects from './vitest.workspace.ts';

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    // Tests use the built package under its public names, as a user does.
    alias: [
      { find: /^stagesim$/, replacement: fromRoot('dist/index.js') },
      { find: /^stagesim\/vitest$/, replacement: fromRoot('dist/vitest.mjs') },
      { find: /^#testing$/, replacement: fromRoot('fixtures/testing/index.ts') },
    ],
  },
  test: {
    projects,
    testTimeout: 60_000,
    // By default vitest leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Throw-away projects must not fill the developer's own cache.
    env: { STAGESIM_CACHE_DIR: fromRoot('node_modules/.cache/stagesim') },
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
});
