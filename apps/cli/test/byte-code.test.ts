import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, writeFiles } from '#testing';
import { stagesim } from './command.ts';

const check = (cache: string) =>
  stagesim(['check', fixture('pages')], { env: { ...process.env, STAGESIM_CACHE_DIR: cache } });

test('byte code that is cut short, damaged or cannot be saved costs only time', async () => {
  const cache = writeFiles({ 'a-file': '' });
  const first = await check(cache);
  const entries = readdirSync(cache).filter((name) => name.endsWith('.bytecode'));
  expect(first.status).toBe(0);
  expect(entries).not.toEqual([]);

  const cut = (bytes: Buffer) => bytes.subarray(0, 1000);
  const overwrite = (bytes: Buffer) => bytes.fill(7, bytes.length >> 1);
  for (const damage of [cut, overwrite]) {
    for (const name of entries) writeFileSync(join(cache, name), damage(readFileSync(join(cache, name))));
    expect(await check(cache)).toEqual(first);
  }
  expect(await check(join(cache, 'a-file', 'cache'))).toEqual(first);
});
