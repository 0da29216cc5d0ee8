import type { UnlinkedModule } from '../manifests/module.ts';
import { readTestModule } from '../manifests/test-module.ts';
import { isLibrary } from '../model/module-types.ts';
import type { ProjectPath } from '../model/project.ts';
import type { Reader } from '../reader/reader.ts';

/**
 * The modules followed by their test modules. A device keeps one module of each name, so a test
 * module takes the place of a HAP that it is named after.
 */
export function withTestModules(
  reader: Reader,
  modules: readonly UnlinkedModule[],
  appResourceDirs: readonly ProjectPath[],
): UnlinkedModule[] {
  const tests = new Map<string, UnlinkedModule>();
  for (const test of modules.flatMap((module) => readTestModule(reader, module, appResourceDirs) ?? [])) {
    const first = tests.get(test.name);
    if (first) {
      reader.problems.warn(
        'DUPLICATE_TEST_MODULE',
        test.at,
        `The tests of "${first.testOf}" are also named "${test.name}", so those of "${test.testOf}" are left out.`,
        `Rename this module, or give the folder ${test.dir} to run its tests alone.`,
      );
    } else {
      tests.set(test.name, test);
    }
  }
  return [...modules.filter((module) => isLibrary(module) || !tests.has(module.name)), ...tests.values()];
}
