import type { AbilitySystem, AppProcess } from '@stagesim/ability-runtime';

const latestUse = ({ platform }: AppProcess): number =>
  Math.max(0, ...platform.standInUses.map(({ lastUse }) => lastUse));

/**
 * Starts to record the stand-ins that any thread of any process uses. The returned function stops the
 * recording and gives their names. The trace cannot tell this: it has only a thread's first use of each.
 */
export function watchStandIns(system: AbilitySystem): () => string[] {
  const usesBefore = new Map(system.processes.all.map((process) => [process, latestUse(process)]));
  const onStarted = (process: AppProcess): void => void usesBefore.set(process, 0);
  system.signals.on('processStarted', onStarted);
  return () => {
    system.signals.off('processStarted', onStarted);
    const used = [...usesBefore].flatMap(([{ platform }, before]) =>
      platform.standInUses.filter(({ lastUse }) => lastUse > before).map(({ api }) => api),
    );
    return [...new Set(used)];
  };
}
