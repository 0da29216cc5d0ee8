// Builds dist/, the only folder that is published.

import { assetFiles, bundleFiles } from './build/bundle.mjs';
import { declarationFiles } from './build/declarations.mjs';
import { replaceDist } from './build/dist.mjs';
import { entryFiles, PARTS, VITEST_ADAPTER } from './build/entries.mjs';
import { parserFiles } from './build/parser.mjs';
import { viewerPage } from './build/viewer.mjs';

const [declarations, viewer] = await Promise.all([
  declarationFiles({ 'index.d.ts': PARTS.api, 'vitest.d.mts': VITEST_ADAPTER }),
  viewerPage(),
]);
const data = [...assetFiles(), viewer];
const { script, notices } = await bundleFiles(PARTS, data);
const entries = await entryFiles(script[0]);
replaceDist(new Map([...data, ...parserFiles(), ...declarations, notices, script, ...entries]));
