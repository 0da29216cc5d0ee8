import { hapNameOf } from '@stagesim/project';
import { dumpBundle, dumpBundleNames, TOOL_OUTPUT } from '@stagesim/shell';
import { failed, printed, type Tool, valueAfter } from './tool.ts';

const NOT_INSTALLED = 'error: failed to install bundle.';
const NOT_UNINSTALLED = 'error: failed to uninstall bundle.';

/** Only a HAP that Test.json names is on the device. No path leads to the host's files. */
const install: Tool = ({ shell: { system, bundles }, args }) => {
  const names = args.flatMap((word) => hapNameOf(word) ?? []);
  const owners = names.flatMap((name) => bundles.find(({ hapFiles }) => hapFiles.has(name)) ?? []);
  if (names.length === 0 || owners.length < names.length)
    return failed(NOT_INSTALLED, 'error: install file path invalid.');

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
  return printed(TOOL_OUTPUT.installed);
};

const uninstall: Tool = ({ shell: { system }, args }) => {
  const app = system.bundles.find(valueAfter(args, '-n', '--bundle-name') ?? '');
  const moduleName = valueAfter(args, '-m', '--module-name');
  if (!app) return failed(NOT_UNINSTALLED, 'error: uninstall missing installed bundle.');
  if (moduleName && !app.findModule(moduleName))
    return failed(NOT_UNINSTALLED, 'error: uninstall missing installed module.');
  if (moduleName && app.modules.length > 1) {
    system.forceStop(app);
    app.setModules(app.project.modules.filter(({ name }) => name !== moduleName));
  } else {
    system.uninstall(app);
  }
  return printed(TOOL_OUTPUT.uninstalled);
};

const dump: Tool = ({ shell: { system }, args }) => {
  const name = valueAfter(args, '-n', '--bundle-name');
  if (name === undefined) return printed(dumpBundleNames(system));
  const app = system.bundles.find(name);
  return printed(app ? dumpBundle(app) : 'error: failed to get information and the parameters may be wrong.');
};

const COMMANDS = new Map(Object.entries({ install, uninstall, dump }));

export const bm: Tool = (call) => {
  const [command = '', ...args] = call.args;
  return COMMANDS.get(command)?.({ ...call, args }) ?? call.unsimulated(`bm ${command}`);
};
