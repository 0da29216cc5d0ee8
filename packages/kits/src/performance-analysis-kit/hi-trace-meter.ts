import type { ModuleExports } from '@stagesim/kernel';

const MARKERS = [
  'startTrace',
  'finishTrace',
  'traceByValue',
  'startSyncTrace',
  'finishSyncTrace',
  'startAsyncTrace',
  'finishAsyncTrace',
];

/** A device on which nobody is capturing a trace: markers have no effect. */
export function hiTraceMeter(): ModuleExports {
  const markers = MARKERS.map((name) => [name, (): void => {}]);
  return { ...Object.fromEntries(markers), isTraceEnabled: () => false };
}
