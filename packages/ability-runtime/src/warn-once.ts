import type { Diagnostic } from '@stagesim/events';
import { lazyFor } from '@stagesim/kernel';
import type { AppProcess } from './app/app-process.ts';
import type { InstalledApp } from './bundles/installed-app.ts';

export type Warning = Omit<Diagnostic, 'severity'>;

const warningsOf = lazyFor((_app: InstalledApp) => new Set<string>());

/** Warns once for each code and line of an app, however many processes it goes through. */
export function warnOnce({ app, realm }: AppProcess, warning: Warning): void {
  const located = { ...(!warning.file && realm.callerLocation()), ...warning };
  const key = `${located.code} ${located.file ? `${located.file}:${located.line}` : located.message}`;
  if (warningsOf(app).has(key)) return;
  warningsOf(app).add(key);
  realm.diagnose({ severity: 'warning', ...located });
}
