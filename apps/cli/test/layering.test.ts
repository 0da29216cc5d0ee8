import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './command.ts';

/** A package may import only those before it. The apps come after all of them. */
const LAYERS = [
  'events',
  'kernel',
  'sdk',
  'project',
  'compiler',
  'taskpool',
  'ability-runtime',
  'appstartup',
  'arkui',
  'kits',
  'harness',
  'hypium',
];
const SPECIFIER = /(?:\bfrom |\bimport ?\(?)'([^'\n]+)'/g;

function importsOf(folder: string) {
  const src = join(root, folder, 'src');
  const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ts'),
  );
  return files.flatMap((file) => {
    const path = join(src, file);
    return [...readFileSync(path, 'utf8').matchAll(SPECIFIER)].map(([, specifier]) => ({ path, specifier }));
  });
}

const folders = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => [group, name]))
  .filter(([group, name]) => readdirSync(join(root, group, name)).includes('src'));

test.for(folders)('%s/%s imports only downward, and only through entry files', ([group, name]) => {
  const below = group === 'apps' ? LAYERS : LAYERS.slice(0, Math.max(0, LAYERS.indexOf(name)));
  const isAllowed = ({ path, specifier }: { path: string; specifier: string }) => {
    if (specifier.startsWith('@stagesim/')) return below.includes(specifier.slice('@stagesim/'.length));
    if (!specifier.startsWith('.')) return true;
    const target = join(dirname(path), specifier);
    return target.startsWith(join(root, group, name) + sep) || target === join(root, 'package.json');
  };

  const offences = importsOf(join(group, name)).filter((found) => !isAllowed(found));

  expect(offences.map(({ path, specifier }) => `${relative(root, path)}: ${specifier}`)).toEqual([]);
});
