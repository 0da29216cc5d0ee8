import type { AbilitySystem, AppProcess } from '@stagesim/ability-runtime';

const lastTurn = ({ platform }: AppProcess): number =>
  Math.max(0, ...platform.standInUses.map(({ turn }) => turn));

/**
 * Starts to record the stand-ins that any thread of any process uses. The returned function stops the
 * recording and gives their names. The trace cannot tell this: it has only a thread's first use of each.
 */
export function watchStandIns(system: AbilitySystem): () => string[] {
  const turns = new Map(system.processes.all.map((process) => [process, lastTurn(process)]));
  const onStarted = (process: AppProcess): void => void turns.set(process, 0);
  system.signals.on('processStarted', onStarted);
  return () => {
    system.signals.off('processStarted', onStarted);
    const used = [...turns].flatMap(([{ platform }, before]) =>
      platform.standInUses.filter(({ turn }) => turn > before).map(({ api }) => api),
    );
    return [...new Set(used)];
  };
}
