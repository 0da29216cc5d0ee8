import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { type ProjectModule, readText } from '@stagesim/project';

/** A HAP that a project's BUILD.gn builds. */
export interface BuildTarget {
  readonly hapName: string;
  /** It is built from src/ohosTest. */
  readonly isTest: boolean;
  /** From `hap_list`: the built file's name, which begins with its module's. */
  readonly output: string | undefined;
}

const BUILD_FILE = 'BUILD.gn';
/** A target's body is taken to reach as far as the next target. */
const TARGET = /(\w+)\("([^"]*)"\)\s*\{(.*?)(?=\w+\("[^"]*"\)\s*\{|$)/gs;
const SEARCH_DEPTH = 3;

/** A BUILD.gn is a program, which we never run. Its targets are simple enough to find by patterns. */
export function readBuildTargets(root: string): BuildTarget[] {
  if (!existsSync(join(root, BUILD_FILE))) return [];
  const text = readText(join(root, BUILD_FILE)).replace(/#.*/g, '');
  return [...text.matchAll(TARGET)].flatMap(([, template, targetName = '', body = '']): BuildTarget[] => {
    const hapName = /\bhap_name\s*=\s*"(.*?)"/.exec(body)?.[1];
    if (hapName === undefined) return [];
    const isTest = template === 'ohos_js_app_suite' || /\btest_hap\s*=\s*true/.test(body);
    const list = /\bhap_list\s*=\s*\[(.*?)\]/s.exec(body)?.[1] ?? '';
    const listed = [...list.matchAll(/"([^":]*):([^"]*)"/g)].map(([, built = '', name = '']) => {
      const prefix = [hapName, targetName].find((start) => built.startsWith(`${start}-`));
      const output = built.slice(prefix ? prefix.length + 1 : built.indexOf('-') + 1);
      return { hapName: name, isTest, output };
    });
    return [...listed, { hapName, isTest, output: undefined }];
  });
}

/** The module among `candidates` that a target builds. */
export function moduleBuiltBy(
  { output }: BuildTarget,
  candidates: readonly ProjectModule[],
): ProjectModule | undefined {
  const main = candidates.find(({ type }) => type === 'entry') ?? candidates[0];
  if (output === undefined) return main;
  const [named] = output.split('-');
  return (
    candidates.find(({ name }) => name === named) ??
    candidates.find(({ dir }) => posix.basename(dir) === named) ??
    main
  );
}

/** The search does not go below a folder that builds HAPs. */
function findBuilderUnder(folder: string, hapName: string, depth: number): string | undefined {
  const targets = readBuildTargets(folder);
  if (targets.some((target) => target.hapName === hapName)) return folder;
  if (targets.length > 0 || depth === 0) return undefined;
  const children = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return children.map(({ name }) => findBuilderUnder(join(folder, name), hapName, depth - 1)).find(Boolean);
}

/** The nearby project of the same GN tree that builds a HAP. */
export function findBuilder(root: string, hapName: string): string | undefined {
  const parents = [dirname(root), dirname(dirname(root))].filter((dir) => existsSync(join(dir, BUILD_FILE)));
  for (const parent of parents) {
    const found = findBuilderUnder(parent, hapName, SEARCH_DEPTH);
    if (found) return found;
  }
  return undefined;
}
