import { type DiagnosticCode, formatLocation, type SourceLocation } from '@stagesim/events';
import type { JsonNode } from '../reader/json-node.ts';
import { type Problems, suggest } from '../reader/problems.ts';

interface Named {
  readonly at: SourceLocation;
  readonly name: string;
}

/** Reports each name that is used twice. `kind` says what the items are, such as `startup task`. */
export function rejectRepeatedNames(
  problems: Problems,
  code: DiagnosticCode,
  kind: string,
  items: readonly Named[],
): void {
  const firstPlaces = new Map<string, SourceLocation>();
  for (const { name, at } of items) {
    const first = firstPlaces.get(name);
    if (first) {
      const cause = `The ${kind} name "${name}" is already used at ${formatLocation(first)}.`;
      problems.error(code, at, cause, `Give each ${kind} a name of its own.`);
    } else if (name !== '') {
      firstPlaces.set(name, at);
    }
  }
}

/** Reads a field that has a fixed set of values. A device silently uses the default for any other, so this warns. */
export function readChoice<Choice extends string>(
  problems: Problems,
  node: JsonNode,
  spellings: Readonly<Record<string, Choice>>,
  fallback: NoInfer<Choice>,
): Choice {
  const written = node.string;
  if (written === undefined) return fallback;
  if (Object.hasOwn(spellings, written)) return spellings[written] ?? fallback;
  const choices = [...new Set(Object.values(spellings))];
  problems.warn(
    'UNKNOWN_VALUE',
    node.at,
    `"${written}" is not a value that this field has, so it counts as "${fallback}".`,
    suggest(written, choices, `Use one of: ${choices.join(', ')}.`),
  );
  return fallback;
}
