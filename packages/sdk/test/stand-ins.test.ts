import { describe, expect, test, vi } from 'vitest';
import { explainCrash, isStandIn, standInApi } from '../src/index.ts';
import { resultOf, runApp } from './thread.ts';

const withLibrary = (source: string) => resultOf(`const x = use('library'); ${source}`);

describe('an untyped stand-in', () => {
  test('is reported once, by its root and at the calling line', async () => {
    const { events } = await runApp(`const dayjs = use('dayjs');
      dayjs().add(1, 'day').format();
      dayjs.extend();`);
    expect(events).toMatchObject([{ type: 'unsimulated', api: 'dayjs.default', file: 'Index.ets', line: 2 }]);
  });

  test('is recognised without being used', async () => {
    const { value, used } = await runApp(`return [use('@kit.ScanKit', 'scanCore')]`);
    expect(standInApi(value[0])).toBe('@kit.ScanKit.scanCore');
    expect([isStandIn(value[0]), isStandIn({}), isStandIn(1)]).toEqual([true, false, false]);
    expect(used).toEqual([]);
  });

  test('converts to empty values, and to text that says what it is', async () => {
    const source = 'return [[...x.items], { ...x }, x.width * 2, x.length, String(x), JSON.stringify({ x })]';
    const label = '[stand-in library.default]';
    expect(await withLibrary(source)).toEqual([[], {}, 0, 0, label, `{"x":"${label}"}`]);
  });

  test('passes through JSON.parse, which still parses and refuses text', async () => {
    const source = `let isRefused = false;
      try { JSON.parse('{'); } catch (error) { isRefused = error instanceof SyntaxError; }
      return [[...JSON.parse(x.read()).items], JSON.parse('[1]'), isRefused]`;
    expect(await withLibrary(source)).toEqual([[], [1], true]);
  });

  test('does not take a call with a stand-in or a class and a name for a decorator', async () => {
    const source = `return [x.create(x.Kind.IMAGE, 'a.jpg', 1), x.register(class {}, 'name', 'alias')].map(Boolean)`;
    expect(await withLibrary(source)).toEqual([true, true]);
  });

  test('keeps what is assigned to it, for each instance', async () => {
    const source = `const [a, b] = [new x.Thing(), new x.Thing()]; a.name = 'A'; x.defaults.timeout = 5;
      return [a.name, b.name === 'A', x.defaults.timeout]`;
    expect(await withLibrary(source)).toEqual(['A', false, 5]);
  });

  test('can be awaited and chained, and resolves in a later task', async () => {
    const source = `const order = [];
      const chain = x.get().then((reply) => order.push(typeof reply.data)).catch(() => order.push('caught'));
      await Promise.resolve(); order.push('microtask');
      await chain; await x.get().finally(() => order.push('finally')); await (await x.open()).close();
      for await (const item of x.stream()) order.push(item);
      return [order, chain instanceof Promise]`;
    expect(await withLibrary(source)).toEqual([['microtask', 'function', 'finally'], true]);
  });

  test('keeps a promise chain within the virtual clock when it is the handler', async () => {
    expect(await withLibrary('await Promise.resolve(1).then(x.handler); return 1')).toBe(1);
  });

  test('can be extended, and the subclass works as any class does', async () => {
    const source = `class Store extends x.Base {
        static shared?: Store; cache?: string[]; count = 1;
        constructor() { super(); this.setUp(); }
        static get() { if (!Store.shared) Store.shared = new Store(); return Store.shared; }
        add() { super.add(); this.cache ??= []; return this.cache.push('a') + this.count; }
      }
      Store.register();
      const store = await Store.get();
      return [store.add(), store.add(), store instanceof Store, Store.name, JSON.stringify(store)]`;
    expect(await withLibrary(source)).toEqual([2, 3, true, 'Store', '{"count":1,"cache":["a","a"]}']);
  });

  test('leaves what it decorates intact', async () => {
    const source = `class Other {}
      @x @x.Route({ url: 'home' }) @x.Uses(Other) class Page {
        @x static kind = 'page';
        @x @x.Type(Other) title = 'Home';
        @x.Inject() missing?: string;
        @x @x.Log('open') open(@x.Param() id: number) { return this.title + id; }
        @x get size() { return 4; }
      }
      const page = new Page();
      return [Page.kind, page.open(7), page.size, page.missing, Object.keys(page)]`;
    expect(await withLibrary(source)).toEqual(['page', 'Home7', 4, undefined, ['title']]);
  });

  test('stays usable through long honest use', async () => {
    const source = `const days = Array.from({ length: 3000 }, (_, day) => x(day));
      for (let i = 0; i < 3000; i++) x().format();
      return days.map((day) => day.format()).every(Boolean)`;
    expect(await withLibrary(source)).toBe(true);
  });
});

describe('a loop over a stand-in ends', () => {
  test.each([
    'while (x.next()) {}',
    'while (x.hasMore) {}',
    'while (x.cursor().next()) {}',
    'let row; while ((row = x.next())) row.save();',
    'let i = 0; while (x.has(i++)) {}',
    'let node = x; while ((node = node.parent)) {}',
    'let node = x; while ((node = node.getParent())) {}',
    'for (let i = 0; i < x.length; i++) {}',
    'for (let i = 0; i < x.getCount(); i++) {}',
    'while (await x.next()) {}',
    'const walk = (node) => { if (node) { walk(node.left); walk(node.right); } }; walk(x);',
    'const observe = (value) => Object.values(value).forEach(observe); x.a.b; observe(x);',
    `const rows = await (await use('@ohos.data.relationalStore').getRdbStore()).query(); while (!rows.isEnded) {}`,
    `let node = new (use('@kit.ArkUI', 'FrameNode'))(); while ((node = node.getParent())) {}`,
    `while (use('@ohos.file.fs').readSync(1) !== -1) {}`,
  ])('%s', async (loop) => {
    expect(await withLibrary(`${loop}; return 'ended'`)).toBe('ended');
  });

  test('and the stand-in works again in the next task', async () => {
    const source = `let row; while ((row = x.next())) row.save();
      await new Promise((resolve) => setTimeout(resolve)); return typeof x.next()`;
    expect(await withLibrary(source)).toBe('function');
  });

  test('by getting no more results, if it polls', async () => {
    const { crash } = await runApp(`const poll = () => use('library').fetch().then(poll); poll();`);
    expect(crash).toBeUndefined();
  });

  test('with an error that names the API, if no value ends it', async () => {
    const { crash } = await runApp(`while (use('@ohos.batteryInfo').batterySOC < 20) {}`);
    expect(crash.message).toContain('@ohos.batteryInfo.batterySOC');
  });
});

describe('a typed stand-in', () => {
  test('gives the empty value of the declared type', async () => {
    const source = `const display = use('@ohos.display'), fs = use('@ohos.file.fs');
      return [display.isFoldable(), display.getDefaultDisplaySync().width, fs.readTextSync('a'),
        fs.closeSync(1), fs.listFileSync('a'), fs.listFileSync('a') instanceof Array, display.getFoldStatus()]`;
    expect(await resultOf(source)).toEqual([false, 0, '', undefined, [], true, 0]);
  });

  test('has the declared members and no others, and reports only the root', async () => {
    const { value, used } = await runApp(`const source = use('@kit.ImageKit', 'image').createImageSource('a');
      const info = await (await source.createPixelMap()).getImageInfo();
      return [typeof source, source.then, source.nonsense, info.size.width, JSON.stringify(info)]`);
    expect(value).toEqual(['object', undefined, undefined, 0, '{}']);
    expect(used).toEqual(['@ohos.multimedia.image.createImageSource']);
  });

  test('calls a callback with success in a later task, and never a listener', async () => {
    const source = `const calls = [];
      use('@ohos.display').on('change', () => calls.push('listener'));
      use('@ohos.commonEventManager').subscribe({}, () => calls.push('subscriber'));
      calls.push(use('@ohos.file.fs').readText('a', (error, text) => calls.push([error, text])));
      await new Promise((resolve) => setTimeout(resolve, 100)); return calls`;
    expect(await resultOf(source)).toEqual([undefined, [null, '']]);
  });

  test('of a class can be extended', async () => {
    const { value, used } = await runApp(`const NodeController = use('@kit.ArkUI', 'NodeController');
      class Ours extends NodeController { node?: object; size = 2; grow() { this.rebuild(); return ++this.size; } }
      const ours = new Ours();
      return [ours.grow(), ours.node, ours instanceof NodeController]`);
    expect(value).toEqual([3, undefined, true]);
    expect(used).toEqual(['@ohos.arkui.node.NodeController']);
  });
});

describe('strict mode', () => {
  test('fails the run at the first use, even if the app catches the error', async () => {
    const onStrictViolation = vi.fn();
    const source = `const add = use('libentry.so', 'add'); let caught = 0;
      for (const n of [1, 2]) try { add(n); } catch (error) { if (error instanceof Error) caught++; }
      return caught`;
    expect(await resultOf(source, { onStrictViolation })).toBe(2);
    expect(onStrictViolation).toHaveBeenCalledTimes(1);
    expect(onStrictViolation.mock.calls[0][0].diagnostics).toMatchObject([
      { code: 'UNSIMULATED_API', line: 2, remedy: expect.stringContaining("'libentry.so'") },
    ]);
  });
});

describe('explainCrash', () => {
  const explain = async (source: string) => {
    const { platform, crash } = await runApp(source);
    return explainCrash(platform, crash);
  };

  test.each([
    [`JSON.parse(use('@ohos.file.fs').readTextSync('a'))`, '@ohos.file.fs.readTextSync', '@ohos.file.fs'],
    [`new RegExp('(' + use('@acme/config.js').read())`, '@acme/config.js.default', '@acme/config.js'],
  ])('names the stand-in and the module to supply: %s', async (source, api, module) => {
    expect(await explain(source)).toMatchObject({
      code: 'CRASH_AFTER_STAND_IN',
      message: expect.stringContaining(api),
      remedy: expect.stringContaining(`modules: { '${module}'`),
    });
  });

  test('has nothing to say if no stand-in was used', async () => {
    expect(await explain(`use('dayjs'); JSON.parse('')`)).toBeUndefined();
  });
});

describe('a stand-in class', () => {
  test('has the static members of the class that it extends', async () => {
    expect(await resultOf('return typeof DotIndicator.digit().fontColor')).toBe('function');
  });

  test('has any member if the metadata lists none, as for one that extends Array', async () => {
    const { used, crash } = await runApp(`new (use('@kit.ArkUI', 'ToolBarOptions'))().push({})`);
    expect([crash, used]).toEqual([undefined, ['@ohos.arkui.advanced.ToolBar.ToolBarOptions']]);
  });
});
