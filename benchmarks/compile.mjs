// `stagesim run` on a 350-file app, with an empty cache and after an edit, beside `node -e 0`. Build first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeLargeApp } from './large-app.mjs';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

function timeNode(args, env) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { env: { ...process.env, ...env }, encoding: 'utf8' });
  return { ms: performance.now() - start, output };
}

/** Medians in milliseconds, and their ratios to the baseline. Each round measures all three. */
export function measureCompile(rounds = 7) {
  const folder = mkdtempSync(join(tmpdir(), 'stagesim-compile-'));
  try {
    const app = join(folder, 'app');
    const page = writeLargeApp(app);
    const timeRun = (cache, revision) => {
      const { ms, output } = timeNode([CLI, 'run', app], { STAGESIM_CACHE_DIR: join(folder, cache) });
      if (!output.includes(`revision ${revision}`)) throw new Error(`The page did not show:\n${output}`);
      return ms;
    };
    const [baseline, emptyCache, oneEdit] = [[], [], []];
    for (let round = 0; round < rounds; round++) {
      baseline.push(timeNode(['-e', '0']).ms);
      emptyCache.push(timeRun(`cache-${round}`, round));
      baseline.push(timeNode(['-e', '0']).ms);
      writeFileSync(page, readFileSync(page, 'utf8').replace(`revision ${round}`, `revision ${round + 1}`));
      oneEdit.push(timeRun(`cache-${round}`, round + 1));
    }
    const baselineMs = median(baseline);
    const figure = (times) => ({ ms: median(times), ratio: median(times) / baselineMs });
    return { baselineMs, emptyCache: figure(emptyCache), oneEdit: figure(oneEdit) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { baselineMs, emptyCache, oneEdit } = measureCompile();
  const show = ({ ms, ratio }) => `${Math.round(ms)} ms, ${ratio.toFixed(1)} times the baseline`;
  console.log(`node -e 0        ${Math.round(baselineMs)} ms`);
  console.log(`empty cache      ${show(emptyCache)}`);
  console.log(`one file edited  ${show(oneEdit)}`);
}
