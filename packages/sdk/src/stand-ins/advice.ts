import { type Diagnostic, formatLocation } from '@stagesim/events';
import { type ErrorReport, lazyFor, type Program } from '@stagesim/kernel';
import { couldLeadTo } from '../analysis/value-flow.ts';
import type { Platform, StandInUse } from '../contract/platform.ts';
import { declaredGlobal, moduleScope } from '../metadata/declaration.ts';

/** The module that an API name belongs to, if a user can supply it. */
function moduleOf(api: string): string | undefined {
  const parts = api.split('.');
  for (let length = parts.length; length > 0; length--) {
    const unit = parts.slice(0, length).join('.');
    if (!moduleScope(unit)) continue;
    return unit.startsWith('@') ? unit : undefined;
  }
  const unit = parts.slice(0, -1).join('.');
  return unit === '' || declaredGlobal(parts[0] as string) ? undefined : unit;
}

/** The remedy that tells a user how to replace the stand-in for `api`. */
export function howToSupply(api: string): string {
  const module = moduleOf(api);
  if (!module) return `No module can replace ${api}, so guard its use or keep it off the path under test.`;
  return (
    `Supply the module: createDevice({ modules: { '${module}': { ... } } }), ` +
    `or --modules file.mjs, where the file has export default { '${module}': { ... } }.`
  );
}

type Explain = () => Diagnostic | undefined;

const suspicionsOf = lazyFor((_platform: Platform) => new Map<string, Explain>());

/**
 * Registers a possible cause of a later crash. If `explain` gives a diagnostic at that time, it is reported
 * in place of any about stand-ins. It replaces the last one on the same topic.
 */
export function suspectInCrashes(platform: Platform, explain: Explain, topic = 'request'): void {
  suspicionsOf(platform).set(topic, explain);
}

/**
 * The warning to add to a crash that may follow from a stand-in, or from something else that a device would
 * not do.
 */
export function explainCrash(
  platform: Platform,
  report: ErrorReport,
  program?: Program,
): Diagnostic | undefined {
  const latestFirst = platform.standInUses.toSorted((left, right) => right.lastUse - left.lastUse);
  const isNamed = ({ api }: StandInUse): boolean => report.message.includes(api);
  const isOnStack = ({ file }: StandInUse): boolean =>
    file !== undefined && report.stack.includes(`(${file}:`);
  // Only for these errors is it suspicious to come just after a stand-in. The app throws the others itself.
  const isBadValue = ['TypeError', 'SyntaxError', 'RangeError'].includes(report.name);
  const isLinked = (use: StandInUse): boolean => !program || couldLeadTo(program, use, report);
  const suspicions = latestFirst.some(isNamed) ? [] : [...suspicionsOf(platform).values()];
  const likelier = suspicions.map((explain) => explain()).find(Boolean);
  if (likelier) return likelier;
  const suspect =
    latestFirst.find(isNamed) ??
    latestFirst.find((use) => isOnStack(use) && isLinked(use)) ??
    latestFirst.find((use) => use.isRecent && isBadValue && isLinked(use));
  if (!suspect) return undefined;

  const { api, file, line, column } = suspect;
  const where = file ? ` (first used at ${formatLocation({ file, line })})` : '';
  return {
    severity: 'warning',
    code: 'CRASH_AFTER_STAND_IN',
    message: `The crash may not happen on a device: ${api} is not simulated, and gave the app an empty stand-in${where}.`,
    remedy: howToSupply(api),
    ...(file && { file, line, column }),
  };
}
