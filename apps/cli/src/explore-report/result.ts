import { type ExploredEvent, formatLocation } from '@stagesim/events';
import { describeCoverage, findingAsDiagnostic, type SearchResult } from '@stagesim/explore';
import { showDiagnostic } from '../report/faults.ts';
import { stdout } from '../report/output.ts';
import { writeJson } from '../report/reporter.ts';
import type { Sources } from '../report/sources.ts';
import { count, tame, tameAll } from '../report/text.ts';

export function writeResult({ findings, unsimulated, schedules, exhaustive, endTime }: SearchResult): void {
  const summary: ExploredEvent = { type: 'explored', time: endTime, schedules, exhaustive };
  for (const event of [...unsimulated, ...findings, summary]) writeJson(event);
}

export function printResult(result: SearchResult, sources: Sources, replay: (seed: number) => string): void {
  const { findings, unsimulated, schedules } = result;
  const { colors } = stdout;
  for (const finding of findings) {
    const diagnostic = findingAsDiagnostic(finding, schedules, `Replay it: ${replay(finding.seed)}`);
    stdout.writeLines([...showDiagnostic(tameAll(diagnostic), { colors, sources }), '']);
  }
  if (unsimulated.length > 0) {
    stdout.writeLines([
      colors.yellow('Not simulated, so races may be missed or come from the stand-ins:'),
      ...unsimulated.map((event) => tame(`  ${event.api}  ${formatLocation(event)}`).trimEnd()),
      '',
    ]);
  }
  const verdict =
    findings.length > 0 ? colors.red(count(findings.length, 'finding')) : colors.green('No findings');
  stdout.writeLines([`${colors.bold(verdict)}. ${describeCoverage(result)}.`]);
}
