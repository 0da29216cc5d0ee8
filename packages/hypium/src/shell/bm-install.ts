import { hapNameOf } from '@stagesim/project';
import { type CommandCall, failed, INSTALLED, printed, type ToolResult } from '@stagesim/shell';
import type { Bundle } from '../setup/bundles.ts';

/** `bm install` in a test. It finds only the HAPs that Test.json names; no path leads to the host's files. */
export function installPushedHaps(bundles: readonly Bundle[], { system, words }: CommandCall): ToolResult {
  const names = words.flatMap((word) => hapNameOf(word) ?? []);
  const owners = names.flatMap((name) => bundles.find(({ hapFiles }) => hapFiles.has(name)) ?? []);
  if (names.length === 0 || owners.length < names.length)
    return failed('error: failed to install bundle.', 'error: install file path invalid.');

  for (const { appPackage, hapFiles } of new Set(owners)) {
    const { project } = appPackage;
    const added = names.flatMap((name) => hapFiles.get(name) ?? []);
    const app = system.bundles.find(project.app.bundleName);
    const before = app?.project.modules ?? project.modules.filter(({ type }) => type === 'har');
    const kept = before.filter(({ name }) => added.every((module) => module.name !== name));
    // Replacing a module ends the app; adding one does not.
    if (app && kept.length < before.length) system.forceStop(app);
    if (app) app.setModules([...kept, ...added]);
    else system.install({ ...appPackage, project: { ...project, modules: [...kept, ...added] } });
  }
  return printed(INSTALLED);
}
