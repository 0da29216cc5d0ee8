import {
  checkApiLevel,
  checkLibraryProfile,
  type DeclaredTask,
  dependencyClosure,
  describeDuplicate,
  describeGraphError,
  findGraphErrors,
} from '@stagesim/appstartup';
import type { Diagnostic } from '@stagesim/events';
import { isLibrary, type Project, type ProjectModule } from '@stagesim/project';

/** The code tasks and the library preloads of all HAPs and HSPs. */
export interface ProjectTasks {
  readonly code: readonly DeclaredTask[];
  readonly preloads: readonly DeclaredTask[];
}

const asError = (problem: Omit<Diagnostic, 'severity'>): Diagnostic => ({ severity: 'error', ...problem });

/** The first task of each name. */
export function byName(tasks: readonly DeclaredTask[]): Map<string, DeclaredTask> {
  const graph = new Map<string, DeclaredTask>();
  for (const task of tasks) graph.set(task.name, graph.get(task.name) ?? task);
  return graph;
}

export function checkStartupGraph(project: Project, tasks: ProjectTasks, apiLevel: number): Diagnostic[] {
  return [
    ...project.modules.flatMap((module) => checkApiLevel(module, apiLevel)),
    ...project.modules.filter(isLibrary).flatMap((module) => checkLibrary(project, module)),
    ...checkNames([...tasks.preloads, ...tasks.code]),
    ...[tasks.code, tasks.preloads].map(byName).flatMap(checkDependencies),
  ];
}

function checkNames(tasks: readonly DeclaredTask[]): Diagnostic[] {
  const firstOfName = byName(tasks);
  return tasks.flatMap((task): Diagnostic[] => {
    const first = firstOfName.get(task.name) as DeclaredTask;
    // A HAR that two packages bundle declares its tasks twice, which does no harm.
    return first.at === task.at ? [] : [asError(describeDuplicate(task, first))];
  });
}

function checkDependencies(graph: ReadonlyMap<string, DeclaredTask>): Diagnostic[] {
  const tasks = [...graph.values()];
  const automatic = tasks.filter((task) => !task.excludeFromAutoStart).map(({ name }) => name);
  return [
    ...findGraphErrors(tasks).map((error) => asError(describeGraphError(error, graph.keys()))),
    ...dependencyClosure(graph, automatic).flatMap((task) => checkPulledIn(graph, task)),
    ...tasks.flatMap((task) => checkOtherHaps(graph, task)),
  ];
}

/** Warns of a manual task that an automatic one depends on. For a library's task that is the intended use. */
function checkPulledIn(graph: ReadonlyMap<string, DeclaredTask>, task: DeclaredTask): Diagnostic[] {
  return task.dependencies.flatMap(({ name, at }): Diagnostic[] => {
    const target = graph.get(name);
    if (!target?.excludeFromAutoStart || isLibrary(target.origin)) return [];
    const message = `"${name}" is marked manual, but runs at launch all the same, because "${task.name}" does and depends on it.`;
    const remedy = `Drop the dependency, make "${task.name}" manual too, or remove "excludeFromAutoStart" from "${name}".`;
    return [{ severity: 'warning', code: 'STARTUP_MANUAL_TASK_PULLED_IN', ...at, message, remedy }];
  });
}

function checkOtherHaps(graph: ReadonlyMap<string, DeclaredTask>, task: DeclaredTask): Diagnostic[] {
  return task.dependencies.flatMap(({ name, at }): Diagnostic[] => {
    const target = graph.get(name);
    if (!target || target.owner === task.owner || isLibrary(target.origin) || isLibrary(task.origin))
      return [];
    const message = `"${task.name}" depends on "${name}" of module ${target.owner.name}, which is unknown (28800001) until an ability of that module has been launched.`;
    const remedy = `Move "${name}" to an HSP or HAR that both modules use.`;
    return [{ severity: 'warning', code: 'STARTUP_DEPENDENCY_IN_OTHER_HAP', ...at, message, remedy }];
  });
}

function checkLibrary(project: Project, module: ProjectModule): Diagnostic[] {
  const profile = module.appStartup;
  if (!profile) return [];
  const diagnostics = checkLibraryProfile(module).map(asError);
  const haps = project.modules.filter((other) => !isLibrary(other));
  if (haps.length > 0 && !haps.some(({ appStartup }) => appStartup)) {
    diagnostics.push({
      severity: 'warning',
      code: 'STARTUP_NOT_ENABLED',
      ...profile.at,
      message: `The startup tasks of ${module.name} are never registered, as no HAP has "appStartup".`,
      remedy: 'Give the entry module a startup profile, if only with a "configEntry".',
    });
  }
  return diagnostics;
}
