import { describe, expect, test, vi } from 'vitest';
import { resultOf, runApp } from './thread.ts';

const withModule = (module, source: string) =>
  resultOf(`const x = use('library'); ${source}`, { replacements: { library: module } });

describe("a user's own module", () => {
  test('serves as both the default and the named exports', async () => {
    const source = `return [x.add(1, 2), use('library', 'add')(3, 4), x.limits === x.limits, x.absent]`;
    expect(await withModule({ add: (a, b) => a + b, limits: {} }, source)).toEqual([3, 7, true, undefined]);
  });

  test('may have a default of its own, or be a function', async () => {
    const source = `return [x(), use('library', 'version')]`;
    expect(await withModule({ default: () => 'called', version: 2 }, source)).toEqual(['called', 2]);
    const callable = Object.assign(() => 'called', { version: 3 });
    expect(await withModule(callable, source)).toEqual(['called', 3]);
  });

  test("is found through a kit and a legacy name, and keeps the SDK's enums", async () => {
    const replacements = {
      '@ohos.net.http': { createHttp: () => 'ours' },
      '@ohos.app.ability.UIAbility': { default: () => 'ability' },
    };
    const source = `const http = use('@kit.NetworkKit', 'http');
      return [http.createHttp(), http.RequestMethod.GET, use('@ohos.application.Ability')()]`;
    const { value, used } = await runApp(source, { replacements });
    expect(value).toEqual(['ours', 'GET', 'ability']);
    expect(used).toEqual([]);
  });

  test('may replace part of a kit', async () => {
    const replacements = { '@kit.NetworkKit': { http: { createHttp: () => 'ours' } } };
    const source = `const http = use('@kit.NetworkKit', 'http');
      return [http.createHttp(), http.RequestMethod.GET, use('@ohos.net.http').createHttp(),
        use('@kit.NetworkKit', 'connection').hasDefaultNetSync()]`;
    expect(await resultOf(source, { replacements })).toEqual(['ours', 'GET', 'ours', false]);
  });

  test('records arguments that a test can match', async () => {
    const send = vi.fn();
    await withModule({ send }, `x.send('a', { ids: [1] }, new Map([[1, 2]]), Uint8Array.of(7), () => {})`);
    const expected = ['a', { ids: [1] }, new Map([[1, 2]]), Uint8Array.of(7), expect.any(Function)];
    expect(send).toHaveBeenCalledWith(...expected);
  });

  test("gives the app values and errors of the app's own realm", async () => {
    const module = {
      list: () => [{ id: 1 }],
      load: async () => ({ items: [] }),
      fail: async () => Promise.reject(Object.assign(new Error('no'), { code: 7 })),
    };
    const source = `const error = await x.fail().catch((error) => error);
      return [x.list() instanceof Array, (await x.load()).items instanceof Array, error instanceof Error, error.code]`;
    expect(await withModule(module, source)).toEqual([true, true, true, 7]);
  });

  test('may export classes, to be constructed or extended', async () => {
    class Counter {
      static start = 5;
      #count = Counter.start;
      step = 1;
      async next() {
        this.#count += this.step;
        return [this.#count];
      }
    }
    const source = `const counter = new x.Counter(); counter.step = 2;
      class Double extends x.Counter { async twice() { await this.next(); return super.next(); } }
      return [await counter.next(), counter instanceof x.Counter, await new Double().twice(), Double.start,
        new Double() instanceof Double, new x.Mocked() instanceof x.Mocked]`;
    expect(await withModule({ Counter, Mocked: vi.fn() }, source)).toEqual([[7], true, [7], 5, true, true]);
  });

  test('can call the app back later', async () => {
    const on = vi.fn();
    const source = `return await new Promise((resolve) => x.on((items) => resolve(items instanceof Array)))`;
    const outcome = await runApp(`const x = use('library'); ${source}`, {
      replacements: { library: { on } },
    });
    on.mock.calls[0][0]([1]);
    await outcome.scheduler.run();
    expect(outcome.value).toBe(true);
  });

  test('is not changed by the app or by us', async () => {
    const module = { level: 1, options: { retries: 1 }, logger: { write() {} } };
    const source = `x.level = 2; x.options.retries = 3; x.logger.tag = 'a'; return [x.level, x.options.retries, x.logger.tag]`;
    expect(await withModule(module, source)).toEqual([2, 3, 'a']);
    expect(module).toEqual({ level: 1, options: { retries: 1 }, logger: { write: expect.any(Function) } });
  });

  test('may be frozen, or a module namespace', async () => {
    const source = `return [x.sep, Object.keys(x).includes('sep')]`;
    expect(await withModule(Object.freeze({ sep: '/' }), source)).toEqual(['/', true]);
    const namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
    Object.assign(namespace, { list: () => [] });
    expect(await withModule(namespace, 'return x.list() instanceof Array')).toBe(true);
  });
});
