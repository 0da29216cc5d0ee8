import type { Skippable, Spec, Suite } from '../framework/observer.ts';
import type { CaseFilter } from '../setup/options.ts';

/** One run of one `it`. */
export interface Case {
  /** The same in every process that defines the suites, even where names repeat. */
  readonly key: string;
  readonly name: string;
  readonly suite: string;
  /** `undefined` unless it, or a suite around it, is marked to be skipped. */
  readonly skipReason: string | undefined;
}

/** A case as the present test process has defined it. */
export interface DefinedCase extends Case {
  readonly spec: Spec;
  /** The suites around it, outermost first. */
  readonly path: readonly Suite[];
}

/** In the order in which Hypium runs them: a suite's own cases, then its inner suites. */
export function listCases(root: Suite): DefinedCase[] {
  const repeats = new Map<string, number>();
  const define = (spec: Spec, path: readonly Suite[]): DefinedCase => {
    const name = String(spec.description);
    const suite = path
      .map(({ description }) => description)
      .filter(Boolean)
      .join('.');
    const title = `${suite}#${name}`;
    repeats.set(title, (repeats.get(title) ?? 0) + 1);
    const skipped = [...path, spec].find(({ isSkip }: Skippable) => isSkip);
    const skipReason = skipped && (skipped.skipReason ?? '');
    return { key: `${title}#${repeats.get(title)}`, name, suite, skipReason, spec, path };
  };
  const walk = (suite: Suite, outer: readonly Suite[]): DefinedCase[] => {
    const path = [...outer, suite];
    return [
      ...Array.from(suite.specs, (spec) => define(spec, path)),
      ...Array.from(suite.childSuites).flatMap((child) => walk(child, path)),
    ];
  };
  return walk(root, []);
}

export function matchingCases(cases: readonly Case[], { names }: CaseFilter): Case[] {
  return cases.filter(
    ({ suite, name }) => names.length === 0 || names.some((part) => `${suite}#${name}`.includes(part)),
  );
}

/**
 * A shard holds consecutive cases, since a case often builds on the one before it. `offset` differs
 * for each module, so that small modules do not all fall to the first shard.
 */
export function casesOfShard(cases: readonly Case[], { shard }: CaseFilter, offset: number): readonly Case[] {
  if (!shard) return cases;
  const { index, count } = shard;
  const shardAt = (position: number): number => Math.floor((position * count) / cases.length);
  return cases.filter((_, position) => (shardAt(position) + offset) % count === index - 1);
}

/** Takes every other case out of the tree, and the suites that this empties, so that their hooks do not run. */
export function keepOnly(suite: Suite, kept: readonly DefinedCase[]): void {
  // Under a stress count one spec is listed in a suite several times.
  const specs = kept.filter(({ path }) => path.at(-1) === suite).map(({ spec }) => spec);
  suite.specs.splice(0, suite.specs.length, ...specs);
  suite.childSuites = suite.childSuites.filter((child) => kept.some(({ path }) => path.includes(child)));
  for (const child of suite.childSuites) keepOnly(child, kept);
}
