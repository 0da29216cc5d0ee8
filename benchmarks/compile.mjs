// `stagesim run` on a 350-file app, with an empty cache and after an edit, beside `node -e 0`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeLargeApp } from './large-app.mjs';
import { CLI, check, interleave, node, ratioRow, timed } from './measure.mjs';

const ROUNDS = 7;
const EMPTY_CACHE_TARGET = 30;
const ONE_EDIT_TARGET = 10;

export async function measureCompile(scratch) {
  const app = join(scratch, 'large-app');
  const page = writeLargeApp(app);
  let revision = 0;
  let env;
  const run = () =>
    check(node([CLI, 'run', app], env).includes(`revision ${revision}`), 'no page was shown.');
  const withEmptyCache = () => {
    env = { ...process.env, STAGESIM_CACHE_DIR: join(scratch, `cache-${revision}`) };
    return timed(run);
  };
  const afterEdit = () => {
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(`revision ${revision}`, `revision ${revision + 1}`),
    );
    revision += 1;
    return timed(run);
  };
  const bare = () => timed(() => node(['-e', '0']));
  const [baseline, emptyCache, oneEdit] = await interleave(ROUNDS, [bare, withEmptyCache, afterEdit]);
  return [
    ratioRow(
      '`stagesim run`, 350 files, empty cache, beside `node -e 0`',
      [emptyCache, baseline],
      EMPTY_CACHE_TARGET,
    ),
    ratioRow('The same after one file is edited', [oneEdit, baseline], ONE_EDIT_TARGET),
  ];
}
