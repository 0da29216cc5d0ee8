import { lazyFor, type Program } from '@stagesim/kernel';

/** A module in the compiled program: the function that evaluates it, its file, and its top-level code. */
const MODULE = /^var (init_[\w$]+) = .*\n {2}"app:\/([^"]+)"\(\) \{\n([\s\S]*?)^\}\);$/gm;
const IMPORT = /(?<=^ {4})init_[\w$]+(?=\(\);$)/gm;

const importsIn = lazyFor(({ code }: Program): Map<string | undefined, string[]> => {
  const modules = [...code.matchAll(MODULE)];
  const files = new Map(modules.map(([, evaluate, file]) => [evaluate, file]));
  const importsOf = (body = ''): string[] =>
    (body.match(IMPORT) ?? []).flatMap((name) => files.get(name) ?? []);
  return new Map(modules.map(([, , file, body]) => [file, importsOf(body)]));
});

/** `file` and all that it imports eagerly, at any depth. The search does not enter the `skipped` files. */
export function filesLoadedWith(program: Program, file: string, skipped: ReadonlySet<string>): Set<string> {
  const files = new Set([file]);
  for (const each of files) {
    if (!skipped.has(each)) for (const imported of importsIn(program).get(each) ?? []) files.add(imported);
  }
  return new Set([...files].filter((each) => !skipped.has(each)));
}
