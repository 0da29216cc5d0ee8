import type { TestResultEvent, TraceEvent } from '@stagesim/events';
import type { Colors } from '../output/streams.ts';
import { count } from '../output/text.ts';

const HYPIUM_LOG = /^\s*(\[Hypium\]|OHOS_REPORT_|\[suite end\]|\[(suite|spec) params\])/;

/** Whether Hypium itself logged this. It logs each result several times, so reports leave those lines out. */
export function isHypiumLog(event: TraceEvent): boolean {
  return event.type === 'log' && HYPIUM_LOG.test(event.message);
}

/** What a reader should know before trusting a result. */
export function caveatsOf({ status, assertions, standIns, message }: TestResultEvent): string[] {
  return [
    ...(status === 'skipped' && message ? [message] : []),
    ...(status === 'passed' && assertions === 0 ? ['no assertion executed'] : []),
    ...(standIns.length > 0 ? [`not simulated: ${standIns.join(', ')}`] : []),
  ];
}

export function showTotals(results: readonly TestResultEvent[], { yellow }: Colors): string[] {
  const having = (wanted: string): TestResultEvent[] => results.filter(({ status }) => status === wanted);
  const passed = having('passed');
  const unasserted = passed.filter(({ assertions }) => assertions === 0).length;
  const withStandIns = passed.filter(({ standIns }) => standIns.length > 0).length;
  const totals = ['passed', 'failed', 'skipped'].map((status) => `${having(status).length} ${status}`);
  return [
    `${count(results.length, 'case')}: ${totals.join(', ')}.`,
    ...(unasserted > 0 ? [yellow(`${unasserted} passed with no assertion executed.`)] : []),
    ...(withStandIns > 0 ? [yellow(`${withStandIns} passed after touching a stand-in.`)] : []),
  ];
}
