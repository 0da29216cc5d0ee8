// Builds dist/, the only folder that is published.

import { assetFiles, bundleFiles } from './build/bundle.mjs';
import { declarationFiles } from './build/declarations.mjs';
import { replaceDist } from './build/dist.mjs';
import { parserFiles } from './build/parser.mjs';
import { viewerPage } from './build/viewer.mjs';

const entries = {
  index: 'packages/harness/src/public.ts',
  vitest: 'packages/harness/src/vitest.ts',
  worker: 'packages/harness/src/worker.ts',
  cli: 'apps/cli/src/main.ts',
};

const [declarations, bundle, viewer] = await Promise.all([
  declarationFiles({ index: entries.index, vitest: entries.vitest }),
  bundleFiles(entries),
  viewerPage(),
]);
const entryFiles = Object.keys(entries).map((name) => `${name}.js`);
replaceDist(new Map([...assetFiles(), ...parserFiles(), viewer, ...declarations, ...bundle]), entryFiles);
