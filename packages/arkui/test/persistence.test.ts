import { describe, expect, test } from 'vitest';
import { buttons, entry, open } from './support.ts';

describe('PersistentStorage', () => {
  const counter = entry(
    `@StorageLink('n') n: number = 0;`,
    `Text('n' + this.n).id('add').onClick(() => this.n++)`,
  );
  const persist = `PersistentStorage.persistProp('n', 0);`;
  const create = `if (!AppStorage.has('n')) AppStorage.setOrCreate('n', 0);`;

  test.each([
    [create + persist, 'n0', ['PERSISTED_VALUE_OVERWRITTEN']],
    [persist + create, 'n1', []],
  ])('after %s the next process shows %s', async (setUp, text, expected) => {
    const { app, screen, codes } = await open(setUp + counter);
    await screen.click('add');
    expect(codes()).toEqual([]);
    await app.kill();
    await app.launch();
    expect([screen.texts, codes()]).toEqual([[text], expected]);
  });

  const todos = (change: string) =>
    `PersistentStorage.persistProp('todos', [{ done: false }]); ${persist}
    ${entry(`@StorageLink('todos') todos: Object[] = [];`, `Text('' + this.todos[0].done); ${buttons({ change })}`)}`;

  test.each([
    ['', 'false', ['PERSISTED_CHANGE_NOT_SAVED']],
    ['this.todos = [...this.todos]', 'true', []],
    [`AppStorage.set('n', 1)`, 'true', []],
  ])('a nested change and then "%s" leaves %s', async (more, text, expected) => {
    const { app, screen, codes } = await open(todos(`this.todos[0].done = true; ${more}`));
    await screen.click('change');
    await app.kill();
    await app.launch();
    expect([screen.texts, codes()]).toEqual([[text], expected]);
  });

  test('an unsaved change is named once, as soon as the app is in the background', async () => {
    const { device, app, screen } = await open(todos('this.todos[0].done = true'));
    await screen.click('change');
    await device.pressHome();
    const warning = { message: expect.stringContaining('todos[0].done'), line: 1 };
    expect(device.diagnostics).toMatchObject([warning]);
    await app.kill();
    expect(device.diagnostics).toHaveLength(1);
  });
});

describe('PersistenceV2', () => {
  /** Makes a change, and starts a new process that shows `shown`. */
  async function relaunch(fields: string, change: string, shown: string, api = 20) {
    const { app, screen, codes } = await open(
      `import { PersistenceV2, Type } from '@kit.ArkUI';
       class Item { n: number = 0; describe() { return 'item' + this.n; } }
       @ObservedV2 class Saved { ${fields} }
       const saved = PersistenceV2.connect(Saved, () => new Saved());
       ${entry('', `Text('' + ${shown}); ${buttons({ change })}`, '@ComponentV2')}`,
      { api },
    );
    await screen.click('change');
    await app.kill();
    await app.launch();
    return [...screen.texts, ...codes()];
  }

  test('a change without @Trace is saved only by save()', async () => {
    const after = (change: string) =>
      relaunch('@Trace item: Item = new Item();', change, 'saved.item.describe()');
    expect(await after('saved.item.n = 1')).toEqual(['item0', 'PERSISTED_CHANGE_NOT_SAVED']);
    expect(await after('saved.item.n = 1; PersistenceV2.save(Saved)')).toEqual(['item1']);
  });

  test('below level 23 an array of objects needs @Type, or the next launch crashes', async () => {
    const after = (type: string, api: number) =>
      relaunch(
        `${type} @Trace items: Item[] = [];`,
        'saved.items.push(new Item())',
        'saved.items[0]?.describe?.()',
        api,
      );
    await expect(after('', 22)).rejects.toThrow(/Miss @Type in array/);
    expect(await after('@Type(Item)', 22)).toEqual(['item0']);
    expect(await after('', 23)).toEqual(['undefined']);
  });

  test.each([
    [`@Trace text: string = '';`, `saved.text = 'x'.repeat(8000)`, '0', '8000'],
    ['@Trace text?: string;', `saved.text = 'x'; PersistenceV2.save(Saved)`, 'undefined', '1'],
  ])('below level 23, %s loses %s', async (field, change, lost, kept) => {
    expect(await relaunch(field, change, 'saved.text?.length', 22)).toEqual([lost, 'PERSISTENCE_FAILED']);
    expect(await relaunch(field, change, 'saved.text?.length', 23)).toEqual([kept]);
  });

  test.each([22, 23])('at level %i collections, dates and resources come back', async (api) => {
    const fields = `@Trace map = new Map(); @Trace set = new Set(); @Trace date = new Date(0); title = $r('sys.string.ok');`;
    const change = `saved.map.set('a', 1); saved.set.add(2); saved.date = new Date(3)`;
    const shown = `[saved.map.get('a'), ...saved.set, saved.date.getTime(), saved.title.params[0]]`;
    expect(await relaunch(fields, change, shown, api)).toEqual(['1,2,3,sys.string.ok']);
  });

  test('a cycle is not saved, and throws nothing', async () => {
    const result = await relaunch('@Trace next: Object = 0;', 'saved.next = saved', 'saved.next');
    expect(result).toEqual(['0', 'PERSISTENCE_FAILED']);
  });

  test('an empty key gives undefined', async () => {
    const result = await relaunch('', '', `PersistenceV2.connect(Item, '', () => new Item())`);
    expect(result.slice(0, 2)).toEqual(['undefined', 'STORAGE_KEY_IGNORED']);
  });
});
