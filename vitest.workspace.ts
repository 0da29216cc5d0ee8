import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** One vitest project for each package and app. */
export default ['packages', 'apps'].flatMap((group) =>
  readdirSync(fromRoot(group)).map((name) => ({
    extends: true as const,
    test: { name, include: [`${group}/${name}/test/**/*.test.ts`] },
  })),
);
