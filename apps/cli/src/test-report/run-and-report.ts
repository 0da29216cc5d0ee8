import { StagesimError, type TraceEvent } from '@stagesim/events';
import { type TestOptions, TestRun } from '@stagesim/hypium';
import type { Recording } from '../flags/recording.ts';
import { Sources } from '../input/sources.ts';
import { ExitStatus, exitStatusOf } from '../output/exit-status.ts';
import { reportRefusal } from '../report/refusal.ts';
import { writeJson } from '../report/reporter.ts';
import { prepareJunitFile, writeJunit } from './junit.ts';
import { TerminalReport } from './terminal.ts';

interface ReportFlags {
  readonly json?: boolean;
  readonly junit?: string;
  readonly verbose?: boolean;
}

/** Gives the exit status. */
export async function runAndReport(
  options: TestOptions,
  { json = false, junit, verbose }: ReportFlags,
  recording: Recording,
): Promise<number> {
  if (junit !== undefined) prepareJunitFile(junit);
  const sources = new Sources();
  const terminal = json ? undefined : new TerminalReport(sources, verbose ?? false);
  const pending: TraceEvent[] = [];
  const flush = (): void => {
    for (const event of pending.splice(0)) {
      if (terminal) terminal.report(event);
      else writeJson(event);
    }
  };
  // Inside an app's task, a slow reader of the output would count as a frozen app.
  const onEvent = (event: TraceEvent): void => {
    if (pending.push(event) === 1) setImmediate(flush);
  };

  let run: TestRun;
  sources.beginInstall(options.project);
  try {
    run = await TestRun.load({ ...options, setup: recording.setup, device: { ...options.device, onEvent } });
  } catch (error) {
    if (!(error instanceof StagesimError)) throw error;
    reportRefusal(error.diagnostics, { json, sources });
    return exitStatusOf(error);
  }
  reportRefusal(run.warnings, { json, sources });
  for (const [bundleName, root] of run.roots) {
    sources.beginInstall(root);
    sources.endInstall(bundleName);
  }
  terminal?.begin([...run.roots.keys()][0] as string);

  await run.run().finally(flush);
  terminal?.finish(run);
  if (junit !== undefined) writeJunit(junit, run.results, run.failuresOutsideCases);
  await recording.finish(run.events);
  return run.hasPassed ? ExitStatus.ok : ExitStatus.fault;
}
