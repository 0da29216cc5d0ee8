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

/** Behaves as on a device where nobody is capturing a trace: the markers have no effect. */
export function hiTraceMeter(): ModuleExports {
  const markers = MARKERS.map((name) => [name, (): void => {}]);
  return { ...Object.fromEntries(markers), isTraceEnabled: () => false };
}
