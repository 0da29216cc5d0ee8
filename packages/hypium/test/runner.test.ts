import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeApp } from '#testing';
import { LIST, runTests, statuses, writeSuite } from './support.ts';

describe('results', () => {
  test('tell failures, errors and timeouts apart, and count what really ran', async () => {
    const run = await runTests(
      writeSuite(
        `describe('S', () => {
        it('wrong', 0, () => { try { expect(1).assertEqual(2); } catch {} });
        it('throws', 0, () => { null.x; });
        it('hangs', 0, (done) => {});
        it('empty', 0, () => { expect(1).assertTrue; });
        it('twice', 0, () => { expect(1).not().assertEqual(2); expect(vibrator.isHdHapticSupported()).assertFalse(); });
        it('twice', 0, () => { vibrator.isHdHapticSupported(); });
      });`,
        { uses: `import vibrator from '@ohos.vibrator';` },
      ),
    );
    const standIns = ['@ohos.vibrator.isHdHapticSupported'];
    expect(run.results).toMatchObject([
      { status: 'failed', message: 'expect 1 equals 2', file: LIST, line: 7, assertions: 1 },
      { status: 'failed', message: expect.stringContaining('TypeError'), line: 8 },
      { status: 'failed', message: 'execute timeout 15000ms', duration: 15_000 },
      { status: 'passed', assertions: 0, standIns: [] },
      { status: 'passed', assertions: 2, standIns, position: 5 },
      { status: 'passed', standIns, position: 6, total: 6 },
    ]);
    expect(run.hasPassed).toBe(false);
  });

  test('a crash or a kill fails the running case, and a new process runs the rest', async () => {
    const run = await runTests(
      writeSuite(`describe('S', () => {
        it('first', 0, () => {});
        it('crashes', 0, (done) => { setTimeout(() => expect(1).assertEqual(2), 5); });
        it('killed', 0, (done) => { sh('aa force-stop com.example.app'); });
        it('last', 0, () => {});
      });
      describe('Broken', () => { beforeAll((done) => setTimeout(() => null.x)); it('b1', 0, () => {}); it('b2', 0, () => {}); });
      describe('After', () => it('after', 0, () => {}));`),
    );
    expect(statuses(run).join()).toBe(
      'first passed,crashes failed,killed failed,last passed,b1 failed,b2 failed,after passed',
    );
    expect(run.results[1]).toMatchObject({
      file: LIST,
      line: 8,
      message: expect.stringContaining('crashed'),
    });
    expect(run.results[2].message).toContain('force-stopped');
  });

  test('cases that can never run are failed, not dropped', async () => {
    const run = await runTests(
      writeSuite(`describe('S', () => {
        it('uninstalls', 0, (done) => { sh('bm uninstall -n com.example.app'); });
        it('left', 0, () => {});
      });`),
    );
    expect(run.results[1]).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('It never ran'),
    });
  });

  test('tests that never reach Hypium fail the run', async () => {
    const run = await runTests(writeSuite(`describe('S', () => null.x);`));
    expect(run.hasPassed).toBe(false);
    expect(run.events.at(-1)).toMatchObject({ code: 'TESTS_NOT_STARTED', file: LIST, line: 6 });
  });

  test('strict mode fails the case that touches a stand-in, and no other', async () => {
    const project = writeSuite(
      `describe('S', () => { it('a', 0, () => vibrator.isHdHapticSupported()); it('b', 0, () => {}); });`,
      { uses: `import vibrator from '@ohos.vibrator';` },
    );
    expect(statuses(await runTests(project, { device: { strict: true } }))).toEqual(['a failed', 'b passed']);
  });

  test('no test, and no match, are errors', async () => {
    await expect(runTests(writeApp())).rejects.toMatchObject({ code: 'NO_TESTS' });
    await expect(runTests(writeSuite("describe('S', () => {});"))).rejects.toThrow('define no case');
    const project = writeSuite(`describe('S', () => it('a', 0, () => {}));`);
    await expect(runTests(project, { names: ['b'] })).rejects.toThrow('No case matches');
  });
});

test('filters and shards choose cases, and run no hook of a suite that they empty', async () => {
  const project = writeSuite(`
    describe('A', () => { it('one', Level.LEVEL0, () => {}); it('two words', Level.LEVEL1, () => {}); });
    describe('B', () => { beforeAll(() => console.info('hook')); it('one', Level.LEVEL1, () => {}); });`);
  const chosen = async (options: object) =>
    (await runTests(project, options)).results.map(({ suite, name }) => `${suite}#${name}`);

  expect(await chosen({ names: ['one'] })).toEqual(['A#one', 'B#one']);
  expect(await chosen({ level: '1' })).toEqual(['A#two words', 'B#one']);
  expect(await chosen({ shard: { index: 1, count: 2 } })).toEqual(['A#one', 'A#two words']);
  expect(await chosen({ shard: { index: 2, count: 2 } })).toEqual(['B#one']);
  expect(await chosen({ shard: { index: 9, count: 9 } })).toEqual([]);
  const { events } = await runTests(project, { names: ['A#'] });
  expect(events).not.toContainEqual(expect.objectContaining({ message: 'hook' }));
});

describe('the framework', () => {
  test('has the names of later releases', async () => {
    const run = await runTests(
      writeSuite(
        `const calls = [];
        describe('Outer', () => {
          beforeEachIt(() => { calls.push('before'); });
          xit.reason('later')('x', 0, () => {});
          describe('One', () => it('inherits', 0, () => expect(calls.at(-1)).assertEqual('before')));
          describe('Two', () => it('skips', 0, () => { throw new SkipError('not now'); }));
          xdescribe('Three', () => it('inside', 0, () => {}));
          it('own', 0, () => expect(1).message('why').assertEqual(2));
        });`,
        { uses: `import { xit, xdescribe, beforeEachIt, SkipError } from '@ohos/hypium';` },
      ),
    );
    expect(
      run.results.map(({ suite, name, status, message }) => [`${suite}#${name}`, status, message]),
    ).toEqual([
      ['Outer#x', 'skipped', 'later'],
      ['Outer.Three#inside', 'skipped', ''],
      ['Outer#own', 'failed', 'why: expect 1 equals 2'],
      ['Outer.One#inherits', 'passed', undefined],
      ['Outer.Two#skips', 'skipped', 'not now'],
    ]);
  });

  test.for([
    ['1.0.6', 'passed', ['LATE_ASSERTION']],
    ['1.0.19', 'failed', []],
  ])(
    'pinned at %s, an assertion that fails during afterEach leaves the case %s',
    async ([version, status, codes]) => {
      const run = await runTests(
        writeSuite(
          `describe('S', () => {
          afterEach(() => sleep(100));
          it('a', 0, () => { setTimeout(() => { try { expect(1).assertEqual(2); } catch {} }, 50); });
        });`,
          { files: { 'oh-package.json5': { devDependencies: { '@ohos/hypium': version } } } },
        ),
      );
      expect(statuses(run)).toEqual([`a ${status}`]);
      expect(run.events.flatMap((event) => (event.type === 'diagnostic' ? event.code : []))).toEqual(codes);
    },
  );

  test("is the project's own where it has one", async () => {
    const project = writeSuite(`describe('S', () => it('a', 0, () => expect(all.xit).assertUndefined()));`, {
      uses: `import * as all from '@ohos/hypium';`,
    });
    const released = dirname(createRequire(import.meta.url).resolve('@ohos/hypium'));
    cpSync(released, join(project, 'oh_modules/@ohos/hypium'), { recursive: true });
    expect((await runTests(project)).results).toMatchObject([{ status: 'passed', assertions: 1 }]);
  });
});
