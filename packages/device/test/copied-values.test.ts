import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

async function fieldOf(expression: string) {
  const device = await createDevice();
  onTestFinished(() => device.dispose());
  const imports = `import { ArrayList, HashMap } from '@kit.ArkTS';
    const filled = (collection, fill) => { fill(collection); return collection; };`;
  const app = await device.install(
    writeApp({ imports, abilities: { EntryAbility: `value = ${expression};` } }),
  );
  return (await app.launch()).get('value');
}

test.each([
  ['/a+/g', /a+/g],
  ['new DataView(new Uint8Array([7]).buffer)', new DataView(new Uint8Array([7]).buffer)],
  ['new Number(3)', Object(3)],
  [`new TypeError('bad', { cause: 4 })`, new TypeError('bad', { cause: 4 })],
  ['filled(new ArrayList(), (list) => list.add({ id: 1 }))', [{ id: 1 }]],
  [`filled(new HashMap(), (map) => map.set('a', 1))`, [['a', 1]]],
])('a test sees all of %s', async (expression, expected) => {
  const value = await fieldOf(expression);
  expect(value).toEqual(expected);
  expect(value).not.toEqual({});
});

test('a collection keeps its methods, and a promise stays one', async () => {
  const [map, promise] = await fieldOf(
    `[filled(new HashMap(), (map) => map.set('a', 1)), Promise.resolve()]`,
  );
  expect([map.get('a'), String(promise)]).toEqual([1, '[object Promise]']);
});
