import { expect, test } from 'vitest';
import { BusinessError, callApi } from '../src/index.ts';
import { runApp } from './thread.ts';

/** What `source` logs, where the global `api` is the function that `create` gives. */
async function logsOf(source: string, create: (host) => unknown) {
  const resolveGlobal = (host, name: string) => (name === 'api' ? create(host) : undefined);
  const { events } = await runApp(source, { tables: [{ resolveGlobal }] });
  return events.map(({ message }) => message);
}

test('a BusinessError arrives as an Error with a code and none of our frames', async () => {
  const logs = await logsOf(
    `try { api(); } catch (e) {
      const ours = e.stack.split('\\n').filter((frame) => frame && !frame.includes('Index.ets'));
      console.log(e instanceof Error, e.message, JSON.stringify(e), ours.length);
    }`,
    () => () => {
      throw new BusinessError(401, 'Bad.');
    },
  );
  expect(logs).toEqual(['true Bad. {"code":401} 0']);
});

test('an asynchronous call gives its result in a later task, as a promise or a callback', async () => {
  const logs = await logsOf(
    `api().then((value) => console.log('promise', value));
    console.log('returns', api((error, value) => console.log('callback', error, value)));`,
    (host) => (callback: unknown) => callApi(host, 'api', { ordering: 'services', run: () => 7 }, [callback]),
  );
  expect(logs).toEqual(['returns undefined', 'promise 7', 'callback null 7']);
});
