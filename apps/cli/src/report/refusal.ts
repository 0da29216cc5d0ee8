import type { AnyDiagnostic } from '@stagesim/events';
import { showDiagnostic } from './faults.ts';
import { stderr } from './output.ts';
import { writeJson } from './reporter.ts';
import { Sources } from './sources.ts';
import { tameAll } from './text.ts';

interface Destination {
  readonly json: boolean;
  readonly sources?: Sources;
  readonly output?: typeof stderr;
}

/** Reports faults that were found before anything ran. */
export function reportRefusal(
  diagnostics: readonly AnyDiagnostic[],
  { json, sources = new Sources(), output = stderr }: Destination,
): void {
  for (const [index, diagnostic] of diagnostics.entries()) {
    if (json) {
      writeJson({ type: 'diagnostic', time: 0, ...diagnostic });
    } else {
      const lines = showDiagnostic(tameAll(diagnostic), { colors: output.colors, sources });
      output.writeLines(index > 0 ? ['', ...lines] : lines);
    }
  }
}
