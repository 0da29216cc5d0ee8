import { spawnSync } from 'node:child_process';
import { createDevice } from 'stagesim';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fixture, writeApp } from '#testing';

const file = 'entry/src/main/ets/EntryAbility.ets';
/** The second line of an ability's class body, in the file that `writeApp` makes. */
const line = 5;
/** 4 MB. */
const CHUNK = 'new Array(500000).fill(1.5)';
const imports = `import { errorManager } from '@kit.AbilityKit'; const kept = []; const sleep = () => new Promise((wake) => setTimeout(wake, 10));`;

async function launch(body: string) {
  const device = await createDevice({ limits: { memoryMb: 64, taskMs: 60_000 } });
  onTestFinished(() => device.dispose());
  const app = await device.install(writeApp({ imports, abilities: { EntryAbility: body } }));
  await app.launch().catch(() => undefined);
  return { device, app };
}

describe('an app is ended at its line', { timeout: 120_000 }, () => {
  test.each([
    [
      'across timers',
      `onCreate() { setInterval(() => ${CHUNK}.length, 7);\nsetInterval(() => kept.push(${CHUNK}), 10); }`,
    ],
    ['across awaits', `\nasync onCreate() { for (;;) { kept.push(${CHUNK}); await sleep(); } }`],
    ['in one loop', `onCreate() {\nwhile (true) try { kept.push(${CHUNK}); } catch {} }`],
    ['in one loop of small objects', 'onCreate() { let list;\nfor (let i = 0; ; i++) list = { list, i }; }'],
    [
      'in one loop over what it adds to',
      `onCreate() { kept.push(0);\nfor (const item of kept) { kept.push(${CHUNK}); } }`,
    ],
    ['in buffers across timers', 'onCreate() {\nsetInterval(() => kept.push(new ArrayBuffer(1e6)), 10); }'],
    ['in buffers in one loop', 'onCreate() {\ndo { kept.push(new Uint8Array(1e5)); } while (true); }'],
    ['at one stroke', '\nonCreate() { kept.push(new Array(1e7).fill(1.5)); }'],
  ])('for memory that it takes %s', async (_, body) => {
    const { device, app } = await launch(body);
    await device.runTimers();
    expect(device.crashes).toMatchObject([{ name: 'OutOfMemoryError', file, line }]);
    expect(device.diagnostics).toMatchObject([{ severity: 'error', code: 'OUT_OF_MEMORY', file, line }]);
    expect(app.pid).toBeUndefined();
  });

  test('for strings in a HashMap, before Node runs out', () => {
    const project = writeApp({
      imports: `import { HashMap } from '@kit.ArkTS'; const cache = new HashMap();`,
      abilities: {
        EntryAbility: `onCreate() {\nsetInterval(() => cache.set(cache.length, 'x'.repeat(2e5).toUpperCase()), 10); }`,
      },
    });
    const args = [
      '--max-old-space-size=400',
      fixture('../dist/cli.js'),
      'run',
      project,
      '--limit',
      'memoryMb=64',
    ];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect([status, stdout.includes('OUT_OF_MEMORY'), stdout.includes(`${file}:${line}`)]).toEqual([
      1,
      true,
      true,
    ]);
  });

  test('though a global observer hears of it', async () => {
    const { device, app } = await launch(`onCreate() {
      errorManager.on('globalErrorOccurred', (error) => console.info(error.name));
      for (;;) kept.push(${CHUNK}); }`);
    expect(device.events).toContainEqual(
      expect.objectContaining({ type: 'log', message: 'OutOfMemoryError' }),
    );
    expect(app.pid).toBeUndefined();
  });
});

describe('an app is not blamed', { timeout: 120_000 }, () => {
  test('for garbage, in a loop or across timers', async () => {
    const { device } = await launch(`onCreate() {
      for (let i = 0; i < 60; i++) kept[i % 8] = ${CHUNK};
      let turn = 0;
      setInterval(() => { kept[turn++ % 8] = ${CHUNK}; }, 500); }`);
    await device.runTimers();
    expect(device.crashes).toEqual([]);
  });

  test('for what the test holds', async () => {
    const { device } = await launch(`onCreate() { setInterval(() => { kept[0] = ${CHUNK}; }, 100); }`);
    const held = [];
    for (let turn = 0; turn < 40; turn++) {
      held.push(new Array(500_000).fill(1.5));
      await device.advance(100);
    }
    expect([device.crashes, held.length]).toEqual([[], 40]);
  });

  test('for the leak of another device', async () => {
    const modest = await launch(`onCreate() { setInterval(() => { kept[0] = ${CHUNK}; }, 1000); }`);
    const leaking = await launch(`onCreate() { setInterval(() => kept.push(${CHUNK}), 10); }`);
    await Promise.all([leaking.device.runTimers(), modest.device.runTimers()]);
    expect([modest.device.crashes.length, leaking.device.crashes.length]).toEqual([0, 1]);
  });
});
