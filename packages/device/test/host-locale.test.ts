import { spawnSync } from 'node:child_process';
import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { fixture, writeApp } from '#testing';

const FORMATS = `[(1234.5).toLocaleString(), [1234n].toLocaleString([]), new Date(2025, 0, 31).toLocaleDateString('xx'),
  'ä'.localeCompare('z'), 'i'.toLocaleUpperCase()]`;

async function launch(body: string, language: string, imports = '') {
  const device = await createDevice({ configuration: { language } });
  onTestFinished(() => device.dispose());
  const app = await device.install(writeApp({ imports, abilities: { EntryAbility: body } }));
  return { device, ability: await app.launch() };
}

test.each([
  ['de-DE', ['1.234,5', '1.234', '31.1.2025', -1, 'I']],
  ['sv_SE', ['1\u00a0234,5', '1\u00a0234', '2025-01-31', 1, 'I']],
  ['tr-TR', ['1.234,5', '1.234', '31.01.2025', -1, 'İ']],
  ['xx', ['1,234.5', '1,234', '1/31/2025', -1, 'I']],
])('the toLocale methods and localeCompare follow the language %s', async (language, expected) => {
  const { ability } = await launch(`formats() { return ${FORMATS}; }`, language);
  expect(await ability.call('formats')).toEqual(expected);
});

test('each constructor of Intl falls back on the language of the device', async () => {
  const { ability } = await launch(
    `locales(list) {
      const names = Object.getOwnPropertyNames(Intl).filter((name) => Intl[name].supportedLocalesOf);
      const made = names.map((name) => new Intl[name](list, name === 'DisplayNames' ? { type: 'region' } : {}));
      return [...new Set(made.map((object) => object.resolvedOptions().locale))];
    }
    rules() {
      class Money extends Intl.NumberFormat {}
      let thrown;
      try { new Intl.Collator('not a tag'); } catch (error) { thrown = error; }
      return [new Money() instanceof Money, Intl.Collator() instanceof Intl.Collator, thrown instanceof RangeError];
    }`,
    'de',
  );
  for (const list of [undefined, [], 'xx', ['xx', 'yy']])
    expect(await ability.call('locales', list)).toEqual(['de']);
  expect(await ability.call('locales', ['xx', 'fr'])).toEqual(['fr']);
  expect(await ability.call('rules')).toEqual([true, true, true]);
});

test('a change of language reaches the main thread and a pool thread', async () => {
  const { device, ability } = await launch(
    'async both() { return [format(), await taskpool.execute(format)]; }',
    'en-US',
    `import { taskpool } from '@kit.ArkTS'; @Concurrent function format() { return (1234.5).toLocaleString(); }`,
  );
  expect(await ability.call('both')).toEqual(['1,234.5', '1,234.5']);
  await device.updateConfiguration({ language: 'de-DE' });
  expect(await ability.call('both')).toEqual(['1.234,5', '1.234,5']);
});

test('the language of the host shows nowhere, not even in the name of the time zone', () => {
  const imports = `console.info(JSON.stringify([...${FORMATS}, String(new Date(0)), new Date(0).toTimeString()]));`;
  const { stdout } = spawnSync(process.execPath, [fixture('../dist/cli.js'), 'run', writeApp({ imports })], {
    env: { ...process.env, LC_ALL: 'tr_TR.UTF-8', TZ: 'UTC' },
    encoding: 'utf8',
  });
  expect(stdout).toContain(
    '["1,234.5","1,234","2025/1/31",-1,"I","Thu Jan 01 1970 00:00:00 GMT+0000","00:00:00 GMT+0000"]',
  );
});

test('code cannot be made from a string', async () => {
  const { ability } = await launch(
    `attempts() {
      const errors = [() => eval('1'), () => new Function('return 1')].map((attempt) => {
        try { return attempt(); } catch (error) { return String(error); }
      });
      return [...errors, this.attempts instanceof Function, this.attempts.constructor === Function];
    }`,
    'en',
  );
  expect(await ability.call('attempts')).toEqual([
    'TypeError: not support eval()',
    'TypeError: Not support eval. Forbidden using new Function()/Function().',
    true,
    true,
  ]);
});
