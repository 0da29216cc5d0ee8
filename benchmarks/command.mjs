// `stagesim run` on a small app with a warm cache, beside a Node process that does nothing.
import { CLI, check, interleave, node, ratioRow, SMALL_APP, timed } from './measure.mjs';

const ROUNDS = 21;
const TARGET = 2.2;

async function measureIn(env, work) {
  const run = () => node([CLI, 'run', SMALL_APP], env);
  check(run().includes('page pages/Index'), 'no page was shown.');
  const times = await interleave(ROUNDS, [() => timed(run), () => timed(() => node(['-e', '0'], env))]);
  return ratioRow(work, times, TARGET);
}

export async function measureCommand() {
  const rows = [await measureIn(process.env, '`stagesim run`, warm, beside `node -e 0`')];
  // With this variable Node 20 reads certificates at each start, which flatters the ratio.
  const { NODE_EXTRA_CA_CERTS, ...plain } = process.env;
  if (NODE_EXTRA_CA_CERTS) rows.push(await measureIn(plain, 'The same without NODE_EXTRA_CA_CERTS'));
  return rows;
}
