import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import fc from 'fast-check';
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

test('stagesim test covers the app and not its tests, and traces each case', async () => {
  const app = writeApp({
    main: {
      'ets/sign.ets': "export function sign(n: number) {\n  if (n < 0)\n    return '-';\n  return '+';\n}",
    },
    files: {
      'entry/src/test/List.test.ets': `import { describe, expect, it } from '@ohos/hypium';
        import { sign } from '../main/ets/sign';
        export default function suite() {
          describe('sign', () => it('positive', 0, () => expect(sign(1)).assertEqual('+')));
        }`,
    },
  });
  const cwd = writeFiles({});

  const { status } = await stagesim(['test', app, '--trace', 'out.json', '--coverage', 'report'], { cwd });

  const lcov = readFileSync(join(cwd, 'report/lcov.info'), 'utf8');
  expect(status).toBe(0);
  expect(lcov).toMatch(/DA:2,1\s+DA:3,0\s+DA:4,1\s/);
  expect(lcov).not.toMatch(/List\.test|hypium/);
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toContain('"name":"sign#positive passed"');
});

test('in generated code, a line is hit exactly if it logged', async () => {
  const condition = fc.constantFrom('yes()', '!yes()');
  const shapes = (leaf: string, wrappers: ((test: string, a: string, b: string) => string)[]) =>
    fc.letrec((tie) => ({
      code: fc.oneof(
        { maxDepth: 3, withCrossShrink: false },
        { weight: 1, arbitrary: fc.constant(leaf) },
        {
          weight: 4,
          arbitrary: fc
            .tuple(fc.constantFrom(...wrappers), condition, tie('code'), tie('code'))
            .map(([wrap, ...parts]) => wrap(...parts)),
        },
      ),
    })).code;
  const choices = [
    (test, a) => `if (${test})\n${a}`,
    (test, a, b) => `if (${test}) {\n${a}\n} else\n${b}`,
    (test, a, b) => `if (${test}) {\n${a}\n${b}\n}`,
  ];
  const logic = shapes('mark(LINE);', [
    ...choices,
    (test, a) => `for (const _ of ${test} ? [1, 2] : [])\n${a}`,
    (test, a, b) => `switch (${test}) {\ncase true:\n${a}\nbreak;\ndefault:\n${b}\n}`,
    (test, a, b) => `try {\nif (${test}) throw 1;\n${a}\n} catch {\n${b}\n}`,
    (test, a, b) => `{\n${a}\nif (${test}) return;\n${b}\n}`,
    (_test, a, b) => `{\n${a}\nawait new Promise((resolve) => setTimeout(resolve, 1));\n${b}\n}`,
  ]);
  const ui = shapes('Text(mark(LINE))', [
    ...choices,
    (_test, a, b) => `Row() {\n${a}\n${b}\n}`,
    (test, a) => `ForEach(${test} ? [1] : [], () => {\n${a}\n})`,
  ]);
  const sample = (shape) => fc.sample(shape, { seed: 7, numRuns: 40 });
  const bodies = sample(logic);
  const numbered = (text: string) =>
    text.split('\n').map((line, index) => line.replace('LINE', `${index + 1}`));
  const lines = numbered(`import { taskpool } from '@kit.ArkTS';
    import { mark, yes } from '../marks';
    ${bodies.map((body, index) => `@Concurrent async function f${index}() {\n${body}\n}`).join('\n')}
    @Entry @Component struct Index {
      aboutToAppear() { ${bodies.map((_, index) => (index % 2 ? `f${index}();` : `taskpool.execute(f${index});`)).join(' ')} }
      build() { Column() {\n${sample(ui).join('\n')}\n} }
    }`);
  const marks = `export const yes = () => true;
    export function mark(line: number) { console.info('ran ' + line); return ''; }`;

  const { files, stdout } = await cover(
    writeApp({ pages: { Index: lines.join('\n') }, main: { 'ets/marks.ets': marks } }),
  );

  const ran = new Set(stdout.match(/(?<=info ran )\d+/g));
  const marked = lines.flatMap((line) => /mark\((\d+)\)/.exec(line)?.[1] ?? []);
  expect(ran.size).toBeGreaterThan(50);
  expect(marked.length - ran.size).toBeGreaterThan(50);
  expect(files['Index.ets'].measured.filter((row) => marked.includes(row.split(' ')[0]))).toEqual(
    marked.map((line) => `${line} ${ran.has(line) ? 'hit' : 'missed'}`),
  );
});
