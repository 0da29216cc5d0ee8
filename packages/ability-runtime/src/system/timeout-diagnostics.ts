import type { Diagnostic } from '@stagesim/events';
import type { ComponentManifest } from '@stagesim/project';
import type { Component } from '../bundles/installed-app.ts';
import { Timeout } from './deadline.ts';

export type TimedPhase = 'load' | 'foreground' | 'background' | 'terminate';

const WORDING: Record<TimedPhase, Pick<Diagnostic, 'severity' | 'code' | 'remedy'> & { failedTo: string }> = {
  load: {
    severity: 'error',
    code: 'LOAD_TIMEOUT',
    failedTo: 'load',
    remedy: 'Make every startup task that the launch waits for finish sooner, or stop waiting for it.',
  },
  foreground: {
    severity: 'error',
    code: 'FOREGROUND_TIMEOUT',
    failedTo: 'reach the foreground',
    remedy: 'Move blocking work out of onCreate, onWindowStageCreate, onNewWant and onForeground.',
  },
  background: {
    severity: 'warning',
    code: 'BACKGROUND_TIMEOUT',
    failedTo: 'reach the background',
    remedy: 'Move blocking work out of onBackground.',
  },
  terminate: {
    severity: 'warning',
    code: 'TERMINATE_TIMEOUT',
    failedTo: 'finish onDestroy',
    remedy: 'Fulfil the promise that onDestroy returns; the system does not notice a rejection.',
  },
};

export function timeoutDiagnostic(phase: TimedPhase, { manifest }: Component<ComponentManifest>): Diagnostic {
  const { failedTo, ...wording } = WORDING[phase];
  return {
    ...wording,
    ...manifest.at,
    message: `${manifest.name} did not ${failedTo} within ${Timeout[phase]} ms.`,
  };
}
