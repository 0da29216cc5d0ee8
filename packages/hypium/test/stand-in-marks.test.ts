import { expect, test } from 'vitest';
import { eventsIn, stagesim } from '../../../apps/cli/test/command.ts';
import { writeSuite } from './support.ts';

const VIBRATE = '@ohos.vibrator.isHdHapticSupported';

/** Pool threads need the built package, so these tests run the command. */
async function runTests(project: string, ...flags: string[]) {
  const { stdout } = await stagesim(['test', project, '--json', ...flags]);
  return eventsIn(stdout).filter(({ type }) => type === 'test');
}

const marksOf = (results) => Object.fromEntries(results.map(({ name, standIns }) => [name, standIns]));

const casesOf = (cases: Record<string, string>) =>
  `describe('S', () => { ${Object.entries(cases)
    .map(([name, body]) => `it('${name}', 0, async () => { ${body} });`)
    .join('\n')} });`;

const poolSuite = () =>
  writeSuite(
    casesOf({
      first: 'await taskpool.execute(ask);',
      clean: 'await taskpool.execute(add);',
      again: 'await taskpool.execute(ask);',
    }),
    {
      uses: `import { taskpool } from '@kit.ArkTS'; import { add, ask } from '../../../main/ets/Jobs';`,
      main: {
        'ets/Jobs.ets': `import vibrator from '@ohos.vibrator';
          @Concurrent export function ask() { return vibrator.isHdHapticSupported(); }
          @Concurrent export function add() { return 1 + 1; }`,
      },
    },
  );

test('each case that uses a stand-in on a pool thread is marked', async () => {
  expect(marksOf(await runTests(poolSuite()))).toEqual({ first: [VIBRATE], clean: [], again: [VIBRATE] });
});

test('strict mode fails each of them', async () => {
  const results = await runTests(poolSuite(), '--strict');
  expect(results.map(({ status }) => status)).toEqual(['failed', 'passed', 'failed']);
});

test('each case that uses a stand-in on a worker is marked', async () => {
  const project = writeSuite(
    `let made; const send = (text) => new Promise((resolve) => {
      made ??= new worker.ThreadWorker('entry/ets/Script.ets');
      made.onmessage = resolve; made.postMessage(text);
    });
    ${casesOf({ first: `await send('ask');`, clean: `await send('');`, again: `await send('ask');` })}`,
    {
      uses: `import { worker } from '@kit.ArkTS';`,
      main: {
        'ets/Script.ets': `import { worker } from '@kit.ArkTS'; import vibrator from '@ohos.vibrator';
          worker.workerPort.onmessage = ({ data }) => worker.workerPort.postMessage(data && vibrator.isHdHapticSupported());`,
      },
      files: {
        'entry/build-profile.json5': {
          buildOption: { sourceOption: { workers: ['./src/main/ets/Script.ets'] } },
        },
      },
    },
  );
  expect(marksOf(await runTests(project))).toEqual({ first: [VIBRATE], clean: [], again: [VIBRATE] });
});

test('a stand-in that an earlier case has kept marks each case that uses it', async () => {
  const source = '@ohos.multimedia.image.createImageSource';
  const project = writeSuite(
    `let source, day, child; ${casesOf({
      make: `source = image.createImageSource('a'); day = dayjs(); child = new (class extends Base {})();`,
      call: 'await source.getImageInfo();',
      read: 'source.supportedFormats.length;',
      print: 'String(source);',
      chain: 'day.format();',
      parse: 'JSON.parse(day);',
      inherited: 'child.colour;',
      instance: 'child instanceof Base;',
      clean: '',
    })}`,
    {
      uses: `import image from '@ohos.multimedia.image'; import dayjs from 'dayjs'; import { Base } from 'kit';`,
    },
  );
  expect(marksOf(await runTests(project))).toMatchObject({
    call: [source],
    read: [source],
    print: [source],
    chain: ['dayjs.default'],
    parse: ['dayjs.default'],
    inherited: ['kit.Base'],
    instance: ['kit.Base'],
    clean: [],
  });
});

test('a component that is not simulated marks each case that renders it again', async () => {
  const project = writeSuite(
    casesOf({
      open: `await delegator.startAbility({ bundleName: registry.getArguments().bundleName, abilityName: 'EntryAbility' }); await sleep(100);`,
      clean: 'await sleep(100);',
      again: `AppStorage.set('size', 2); await sleep(100);`,
    }),
    {
      pages: {
        Index: `import { Chart } from 'charts';
          @Entry @Component struct Index {
            @StorageLink('size') size: number = 1;
            build() { Column() { Video({ src: 'a' }).width(this.size); Chart({ size: this.size }) } }
          }`,
      },
    },
  );
  const used = ['Video', 'charts.Chart'];
  expect(marksOf(await runTests(project))).toEqual({ open: used, clean: [], again: used });
});
