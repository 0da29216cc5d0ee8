import type { AppProcess } from '@stagesim/ability-runtime';
import type { Diagnostic } from '@stagesim/events';

/** When the process ends, reports the data that it had not saved. An uninstalled app gets no report. */
export function reportLossAtExit(process: AppProcess, losses: () => Diagnostic[]): void {
  const { system, app } = process;
  process.signals.once('exit', () => {
    for (const loss of losses()) {
      system.loop.post(() => {
        if (app.isInstalled) system.diagnose(loss);
      });
    }
  });
}
