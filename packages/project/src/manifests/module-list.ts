import { isOutsideRoot } from '../files/boundary.ts';
import { BUILD_PROFILE, isModuleDir, searchFolders, TEST_TARGET } from '../files/conventions.ts';
import { joinPath } from '../files/tree.ts';
import type { ProjectPath } from '../model/project.ts';
import type { JsonNode } from '../reader/json-node.ts';
import type { Reader } from '../reader/reader.ts';
import { DEFAULT_NAME } from './product.ts';

export interface ListedModule {
  /** As the build profile has it; empty if the module was found by searching. */
  readonly name: string;
  readonly dir: ProjectPath;
  /** `undefined` if the module is not part of the chosen product. */
  readonly targetName: string | undefined;
}

export interface ModuleList {
  readonly present: readonly ListedModule[];
  /** The `srcPath` of each module of the product that is not there. */
  readonly absent: readonly JsonNode[];
}

export function listModules(reader: Reader, profile: JsonNode, productName: string): ModuleList {
  const present: ListedModule[] = [];
  const absent: JsonNode[] = [];
  for (const module of profile.get('modules').items) {
    const srcPath = module.get('srcPath');
    if (!srcPath.string) continue;
    const dir = reader.tree.findWritten('', srcPath.string);
    const targetName = chooseTarget(module.get('targets').items, productName);
    if (dir !== undefined && isModuleDir(reader.tree, dir)) {
      present.push({ name: module.text('name'), dir, targetName });
    } else if (targetName !== undefined) {
      absent.push(srcPath);
    }
  }
  return { present, absent };
}

/** Searches the folders for modules, in a project that has no build profile to list them. */
export function searchModules({ tree }: Reader): ModuleList {
  const dirs = isModuleDir(tree, '') ? [''] : searchFolders(tree, (dir) => isModuleDir(tree, dir));
  return { present: dirs.map((dir) => ({ name: '', dir, targetName: DEFAULT_NAME })), absent: [] };
}

/** A module that belongs to another repository may be absent; one of the project's own may not. */
export function reportAbsentModule(reader: Reader, srcPath: JsonNode): void {
  const written = srcPath.string ?? '';
  if (isInOtherRepository(reader, written)) {
    reader.problems.warn(
      'MODULE_NOT_CHECKED_OUT',
      srcPath.at,
      `The module at "${written}" is not part of this checkout, so it is left out.`,
      'Clone it to that place; for a submodule, run `git submodule update --init`.',
    );
    return;
  }
  const exists = reader.tree.findWritten('', written) !== undefined;
  const remedy = `Correct srcPath, or take the module out of ${BUILD_PROFILE}.`;
  reader.problems.error(
    'MODULE_MISSING',
    srcPath.at,
    `The module folder "${written}" ${exists ? 'has no src/main/module.json5' : 'does not exist'}.`,
    exists ? remedy : reader.remedyForMissing(joinPath(written), remedy),
  );
}

function chooseTarget(targets: readonly JsonNode[], productName: string): string | undefined {
  const buildable = targets.filter((target) => target.text('name') !== TEST_TARGET);
  if (buildable.length === 0) return DEFAULT_NAME;
  const naming = buildable.find((target) => target.get('applyToProducts').strings.includes(productName));
  const unrestricted = buildable.find((target) => !target.get('applyToProducts').exists);
  return (naming ?? unrestricted)?.text('name');
}

/** Whether a path is outside the root, or in the empty folder that git leaves for a submodule not yet fetched. */
function isInOtherRepository({ tree }: Reader, written: string): boolean {
  const path = tree.relative('', written);
  if (path === undefined || isOutsideRoot(path)) return true;
  for (let dir = path; dir !== ''; dir = joinPath(dir, '..')) {
    const found = tree.findDir(dir);
    if (found !== undefined) return tree.list(found).length === 0;
  }
  return false;
}
