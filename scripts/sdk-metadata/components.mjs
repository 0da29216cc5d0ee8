// The SDK does not say which components take children; the official compiler's tables do.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import JSON5 from 'json5';

const readJson = (...path) => JSON5.parse(readFileSync(join(...path), 'utf8'));

const componentsOf = (scope) => Object.keys(scope).filter((name) => scope[name].is === 'component');

/** Marks the built-in components among `globals`, adds those that it lacks, and returns their names. */
export function addComponents(compilerRoot, globals) {
  const { ets } = readJson(compilerRoot, 'compiler/tsconfig.json').compilerOptions;
  const folder = join(compilerRoot, 'compiler/components');
  const described = readdirSync(folder).map((file) => readJson(folder, file));
  const leaves = new Set(described.filter(({ atomic }) => atomic).map(({ name }) => name));

  // These have the type of a component, but take their children as a function.
  for (const name of ['ForEach', 'LazyForEach', 'Repeat']) {
    globals[name] = { is: 'function', sync: 'any', ui: true };
  }
  const names = [...new Set([...ets.components, ...componentsOf(globals)])].sort();
  for (const name of names) {
    globals[name] = { ...globals[name], is: 'component', ui: true, container: !leaves.has(name) };
  }
  return names;
}
