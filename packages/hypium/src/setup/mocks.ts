import { join, posix } from 'node:path';
import type { Diagnostic } from '@stagesim/events';
import { findPath, type Project, readText } from '@stagesim/project';

const MOCK_CONFIG = 'src/mock/mock-config.json5';
/** The IDE's template is an empty object, perhaps with comments. */
const MOCK_ENTRY = /^(?!\s*(\/\/|\/?\*)).*\bsource["']?\s*:/;

/**
 * Warns that the IDE's module mocks are not applied, since a test would otherwise get the real module
 * silently.
 */
export function unappliedMocks({ root, modules }: Project): Diagnostic[] {
  const files = new Set(modules.flatMap(({ dir }) => findPath(root, posix.join(dir, MOCK_CONFIG)) ?? []));
  return [...files].flatMap((file) => {
    const lines = readText(join(root, file)).split('\n');
    const index = lines.findIndex((line) => MOCK_ENTRY.test(line));
    if (index < 0) return [];
    return {
      severity: 'warning',
      code: 'MOCKS_NOT_APPLIED',
      file,
      line: index + 1,
      message: 'These module mocks are not applied, so the tests import the modules themselves.',
      remedy: "Replace a platform module or package with --modules, and the project's own code with MockKit.",
    };
  });
}
