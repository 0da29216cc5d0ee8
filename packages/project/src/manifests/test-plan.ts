import type { SourceLocation } from '@stagesim/events';
import { deepFreeze } from '../model/freeze.ts';
import type { JsonNode } from '../reader/json-node.ts';
import { Reader } from '../reader/reader.ts';

/** A built package that a Test.json names. */
export interface HapReference {
  readonly at: SourceLocation;
  /** The file's name without its folder and suffix. */
  readonly name: string;
}

/** What a Test.json asks of the host that runs a suite. */
export interface TestPlan {
  readonly at: SourceLocation;
  /** Empty if absent. */
  readonly moduleName: string;
  readonly caseTimeoutMs: number | undefined;
  readonly installed: readonly HapReference[];
  /** Copied to the device, and left for `bm install`. */
  readonly pushed: readonly HapReference[];
  /** The system parameters that its `param set` commands set. */
  readonly parameters: Readonly<Record<string, string>>;
}

const TEST_PLAN = 'Test.json';
const PACKAGE_FILE = /([^/\\]+)\.(hap|hsp)$/;
const PARAM_SET = /^\s*param\s+set\s+(\S+)\s+(\S+)/;

/** The name of a .hap or .hsp file, without its folder and suffix. `undefined` for any other path. */
export function hapNameOf(path: string): string | undefined {
  return PACKAGE_FILE.exec(path.trim())?.[1];
}

/** The packages that a list names. An item of `push` is written `source->destination`. */
function hapsIn(items: readonly JsonNode[]): HapReference[] {
  return items.flatMap(({ at, string = '' }) => {
    const name = hapNameOf(string.split('->')[0] ?? '');
    return name ? [{ at, name }] : [];
  });
}

/** Reads a suite's Test.json, if it has one. Throws a `load` error if it cannot be parsed. */
export function readTestPlan(root: string): TestPlan | undefined {
  const reader = new Reader(root, {});
  const file = reader.tree.findFile(TEST_PLAN);
  const plan = file === undefined ? undefined : reader.json(file);
  if (reader.problems.hasErrors) throw reader.problems.toError();
  if (!plan?.get('driver').exists) return undefined;

  const driver = plan.get('driver');
  const timeout = driver.get('testcase-timeout');
  const listed = (key: string): JsonNode[] => plan.get('kits').items.flatMap((kit) => kit.get(key).items);
  const settings = listed('run-command').flatMap(({ string = '' }) => {
    const [, key, value] = PARAM_SET.exec(string) ?? [];
    return key ? [[key, value]] : [];
  });
  return deepFreeze({
    at: driver.at,
    moduleName: driver.text('module-name'),
    caseTimeoutMs: Number(timeout.number ?? timeout.string) || undefined,
    installed: hapsIn(listed('test-file-name')),
    pushed: hapsIn(listed('push')),
    parameters: Object.fromEntries(settings),
  });
}
