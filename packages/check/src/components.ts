import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { uncalledCallbacks } from '@stagesim/ability-runtime';
import { describeSource, type PageReference } from '@stagesim/compiler';
import { type Diagnostic, nearestName } from '@stagesim/events';
import { findPath, type Project, type ProjectModule, type ProjectPath, readText } from '@stagesim/project';
import { describeEntryClass } from './entry-class.ts';

const PAGE_CALL = /\b(loadContent|pushUrl|replaceUrl)\b/;
const SOURCE_FILE = /(?<!\.d)\.e?ts$/;

/** Checks the classes and pages that the manifests name against their source. */
export async function checkComponents(project: Project): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const module of project.modules) {
    diagnostics.push(...(await checkSpecified(project, module)), ...(await checkPages(project, module)));
    if (module.srcEntry)
      diagnostics.push(...(await checkCallbacks(project, module.srcEntry, 'AbilityStage')));
    for (const { srcEntry } of module.abilities) {
      diagnostics.push(...(await checkCallbacks(project, srcEntry, 'UIAbility')));
    }
    for (const { srcEntry } of module.extensionAbilities.filter(({ type }) => type === 'service')) {
      diagnostics.push(...(await checkCallbacks(project, srcEntry, 'ServiceExtensionAbility')));
    }
  }
  return diagnostics;
}

async function checkCallbacks(project: Project, file: ProjectPath, baseName: string): Promise<Diagnostic[]> {
  const methods = (await describeEntryClass(project, file, baseName))?.methods ?? [];
  return uncalledCallbacks(project, file, baseName, (name) => methods.includes(name));
}

async function checkSpecified(project: Project, module: ProjectModule): Promise<Diagnostic[]> {
  const specified = module.abilities.filter(({ launchType }) => launchType === 'specified');
  if (module.type === 'har' || specified.length === 0 || (await mayAcceptWant(project, module))) return [];
  return specified.map(({ name, at }) => ({
    severity: 'warning',
    code: 'SPECIFIED_WITHOUT_ACCEPT_WANT',
    ...at,
    message: `${name} is "specified", but module ${module.name} has no AbilityStage with onAcceptWant to tell its instances apart.`,
    remedy: module.srcEntry
      ? `Return an instance key from onAcceptWant in ${module.srcEntry}.`
      : 'Name an AbilityStage in the module\'s "srcEntry", and return an instance key from its onAcceptWant.',
  }));
}

/** True as well where the method could be inherited from a class that we do not see. */
async function mayAcceptWant(project: Project, { srcEntry }: ProjectModule): Promise<boolean> {
  if (!srcEntry) return false;
  const stage = await describeEntryClass(project, srcEntry, 'AbilityStage');
  return stage?.baseName !== 'AbilityStage' || stage.methods.some((name) => name.startsWith('onAcceptWant'));
}

function sourcesUnder(root: string, dir: ProjectPath): ProjectPath[] {
  return readdirSync(join(root, dir), { withFileTypes: true }).flatMap((entry) => {
    const path = `${dir}/${entry.name}`;
    if (entry.isDirectory()) return sourcesUnder(root, path);
    return entry.isFile() && SOURCE_FILE.test(entry.name) ? [path] : [];
  });
}

async function checkPages(project: Project, module: ProjectModule): Promise<Diagnostic[]> {
  const dir = findPath(project.root, `${module.sourceDir}/ets`);
  // A library's code runs in the windows of the modules that use it.
  const users = project.modules.filter((other) => other === module || other.dependsOn.includes(module.name));
  if (!dir || users.every(({ type }) => type === 'har')) return [];
  const listed = users.flatMap(({ pages }) => pages.map(({ url }) => url.replace(/\.ets$/, '')));
  const diagnostics: Diagnostic[] = [];
  for (const file of sourcesUnder(project.root, dir).sort()) {
    if (!PAGE_CALL.test(readText(join(project.root, file)))) continue;
    for (const reference of (await describeSource(project, file))?.pageReferences ?? []) {
      const isOfThisModule = /^[\w-][^:]*$/.test(reference.url);
      if (isOfThisModule && !listed.includes(reference.url))
        diagnostics.push(unlisted(file, reference, module, listed));
    }
  }
  return diagnostics;
}

function unlisted(
  file: ProjectPath,
  { call, url, line }: PageReference,
  module: ProjectModule,
  listed: readonly string[],
): Diagnostic {
  const near = nearestName(url, listed);
  // Elsewhere the call may be dead code, or a method of the app's own.
  const stopsLaunch = call === 'loadContent' && module.abilities.some(({ srcEntry }) => srcEntry === file);
  return {
    severity: stopsLaunch ? 'error' : 'warning',
    code: 'PAGE_NOT_LISTED',
    file,
    line,
    message: `${call} asks for the page "${url}", which the pages profile lacks.`,
    remedy: `${near ? `Did you mean "${near}"? ` : ''}Add the page to "src" in the module's pages profile.`,
  };
}
