import { type AppShape, writeApp } from '#testing';
import { TestRun } from '../src/index.ts';

export const LIST = 'entry/src/ohosTest/ets/test/List.test.ets';

/** The cases begin on line 6. */
export const listFile = (body: string, imports = '') =>
  `import { describe, it, expect, beforeAll, afterAll, afterEach, Level } from '@ohos/hypium';
import { abilityDelegatorRegistry as registry, Driver, MatchPattern, ON } from '@kit.TestKit'; ${imports}
const delegator = registry.getAbilityDelegator(); const sh = (line) => delegator.executeShellCommand(line);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export default function testsuite() {
${body}
}`;

/** An app whose src/ohosTest has only a List.test, as DevEco's template has. */
export function writeSuite(body: string, { uses = '', ...shape }: AppShape & { uses?: string } = {}) {
  return writeApp({ ...shape, files: { [LIST]: listFile(body, uses), ...shape.files } });
}

export async function runTests(project: string, options = {}) {
  const run = await TestRun.load({ project, helpers: [], names: [], device: {}, install: {}, ...options });
  await run.run();
  return run;
}

export const statuses = (run: TestRun) => run.results.map(({ name, status }) => `${name} ${status}`);

/** Runs `code` as one case, and gives what it passed to `say`. */
export async function said(code: string, shape: Parameters<typeof writeSuite>[1] = {}, options = {}) {
  const say = `const say = (...values) => console.info('said ' + JSON.stringify(values));`;
  const run = await runTests(
    writeSuite(`${say} describe('S', () => it('a', 0, async () => { ${code} }));`, shape),
    options,
  );
  const [{ status, message }] = run.results;
  if (status !== 'passed') throw new Error(message);
  const logs = run.events.flatMap((event) => (event.type === 'log' ? event.message : []));
  return logs
    .filter((text) => text.startsWith('said '))
    .flatMap((text) => JSON.parse(text.slice('said '.length)));
}
