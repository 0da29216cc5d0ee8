import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, writeApp, writeFiles } from '#testing';
import { stagesim } from './command.ts';

/** The lcov records by file name, each with what the comments in its source promise. */
async function cover(project: string, ...steps: string[]) {
  const cwd = writeFiles({});
  const run = await stagesim(['run', project, ...steps.flatMap((step) => ['--do', step]), '--coverage'], {
    cwd,
  });
  const records = readFileSync(join(cwd, 'coverage/lcov.info'), 'utf8').split('end_of_record').slice(0, -1);
  const files = records.map((record) => {
    const path = resolve(cwd, /^SF:(.*)$/m.exec(record)[1]);
    const rows = (tag: string) =>
      [...record.matchAll(new RegExp(`^${tag}:(.*)$`, 'gm'))].map(([, row]) => row.split(','));
    const source = readFileSync(path, 'utf8').split('\n');
    const lineWith = (text: string) => String(source.findIndex((line) => line.includes(text)) + 1);
    const file = {
      promised: source.flatMap(
        (line, index) =>
          /\/\/ (hit|missed)$/
            .exec(line)
            ?.slice(1)
            .map((mark) => `${index + 1} ${mark}`) ?? [],
      ),
      measured: rows('DA').map(([line, count]) => `${line} ${count === '0' ? 'missed' : 'hit'}`),
      countAt: (text: string) => Number(rows('DA').find(([line]) => line === lineWith(text))[1]),
      armsAt: (text: string) =>
        rows('BRDA')
          .filter(([line]) => line === lineWith(text))
          .map((row) => row[3] !== '0'),
      calls: Object.fromEntries(rows('FNDA').map(([count, name]) => [name, Number(count)])),
    };
    return [basename(path), file];
  });
  return { ...run, cwd, files: Object.fromEntries(files) };
}

test('a branch that a page or a pool task left out is missed, on its own lines', async () => {
  const { files, stdout, cwd } = await cover(fixture('coverage'));

  expect(Object.keys(files).sort()).toEqual(['EntryAbility.ets', 'Index.ets', 'Receipt.ets', 'prices.ets']);
  for (const name of ['Index.ets', 'Receipt.ets', 'prices.ets'])
    expect(files[name].measured).toEqual(files[name].promised);
  expect(files['Index.ets'].armsAt('if (this.isPaid)')).toEqual([false, true]);
  expect(files['prices.ets'].armsAt('prices.length === 0')).toEqual([false, true]);
  expect(files['prices.ets'].countAt('sum += price')).toBe(2);
  expect(stdout).toMatch(/prices\.ets +87% +50% +100% +14$/m);
  expect(readdirSync(cwd, { recursive: true })).toEqual(['coverage', join('coverage', 'lcov.info')]);
});

test('restarts, their pool threads and paired devices add up', async () => {
  const { files } = await cover(
    fixture('coverage'),
    'kill',
    'launch',
    'click "Pay by card"',
    'peer add tablet',
    'on tablet launch',
  );

  expect(files['prices.ets'].calls.total).toBe(3);
  expect(files['prices.ets'].countAt('sum += price')).toBe(6);
  expect(files['EntryAbility.ets'].countAt('loadContent')).toBe(3);
  expect(files['Index.ets'].armsAt('if (this.isPaid)')).toEqual([true, true]);
});

test('only what the user wrote counts, whatever the compiler makes of it', async () => {
  const Index = `import { helper } from 'library';
import { describe, later } from '../价格 #1%';
import { taskpool } from '@kit.ArkTS';

@Extend(Text) function large(size: number) {
  .fontSize(size) // hit
}
@Styles function unused() {
  .width(1) // missed
}

@Component
struct Child {
  @Prop label: string = 'default'; // missed
  onDone: () => void = () => { // hit
    console.info('done'); // missed
  };
  build() {
    Text(this.label).large(20) // hit
  }
}

@Entry
@Component
struct Index {
  @State count: number = 1; // hit
  aboutToAppear() {
    taskpool.execute(later, 1); // hit
    setTimeout(() => // hit
      this.count++, 10); // hit
  }
  build() {
    Column() { // hit
      if (this.count > 0) { // hit
        Child({ label: describe(helper()) }) // hit
      }
      if (this.count < 0) // hit
        Image($r('app.media.icon')) // missed
    }
  }
}`;
  const logic = `declare const injected: number;
type Size = 'small' | 'large';
abstract class Shape {
  abstract area(): number;
  static made = 0; // hit
  sides = 4; // missed
}
let unset: Size;
export const describe = (size: number): string => { // hit
  switch (size) { // hit
    case 1:
      return size > 0 || injected > 0 ? 'one' : 'none'; // hit
    default:
      throw new Error('😀'); // missed
  }
};
@Concurrent
export async function later(size: number) {
  await new Promise<void>((resolve) => setTimeout(resolve, 5)); // hit
  if (size > 1) { // hit
    return 'large'; // missed
  }
  await new Promise<void>(() => {}); // hit
  return 'never'; // missed
}`;
  const app = writeApp({
    pages: { Index },
    main: { 'ets/价格 #1%.ets': logic, 'ets/Unused.ets': 'export const unused = 1;' },
    files: {
      'entry/oh-package.json5': { name: 'entry', version: '1.0.0', dependencies: { library: '1.0.0' } },
      'oh_modules/library/oh-package.json5': { name: 'library', version: '1.0.0', main: 'Library.ets' },
      'oh_modules/library/Library.ets': 'export function helper() { return 1; }',
    },
  });

  const { files, status } = await cover(app);

  const { 'Index.ets': page, '价格 #1%.ets': module, ...others } = files;
  expect(status).toBe(0);
  expect(Object.keys(others)).toEqual(['EntryAbility.ets']);
  expect(page.measured).toEqual(page.promised);
  expect(module.measured).toEqual(module.promised);
  // The condition was evaluated twice and its arm built once, which must not pass for an else.
  expect(page.armsAt('this.count > 0')).toEqual([true, false]);
  expect(page.armsAt('this.count < 0')).toEqual([false, true]);
  expect(module.armsAt('switch')).toEqual([true, false]);
  expect(module.armsAt('size > 0 ||')).toEqual([true, false, true, false]);
});
