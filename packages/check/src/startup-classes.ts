import type { Diagnostic } from '@stagesim/events';
import type { Project, StartupTaskManifest } from '@stagesim/project';
import { describeEntryClass } from './entry-class.ts';

/** Checks that each startup task's class has an `init`, and is @Sendable where it must be. */
export async function checkStartupClasses(project: Project): Promise<Diagnostic[]> {
  const tasks = project.modules.flatMap(({ appStartup }) => appStartup?.startupTasks ?? []);
  return (await Promise.all(tasks.map((task) => checkClass(project, task)))).flat();
}

async function checkClass(project: Project, task: StartupTaskManifest): Promise<Diagnostic[]> {
  const file = task.srcEntry;
  const found = await describeEntryClass(project, file, 'StartupTask');
  if (!found) return [];
  const at = { file, line: found.line };
  const extendsTask = found.baseName === 'StartupTask';
  const onPool = task.runOnThread === 'taskPool';
  const diagnostics: Diagnostic[] = [];
  if (!found.decorators.includes('Sendable') && (onPool || (extendsTask && file.endsWith('.ets')))) {
    const effect = onPool
      ? 'It would reach the pool without its init, and hang until the timeout.'
      : 'The ArkTS compiler demands it of every subclass of StartupTask.';
    diagnostics.push({
      severity: 'error',
      code: 'STARTUP_TASK_NOT_SENDABLE',
      ...at,
      message: `The class of startup task "${task.name}" is not @Sendable. ${effect}`,
      remedy: 'Write @Sendable above the class.',
    });
  }
  if ((extendsTask || !found.baseName) && !found.methods.includes('init')) {
    diagnostics.push({
      severity: 'error',
      code: 'STARTUP_INIT_INVALID',
      ...at,
      message: `Startup task "${task.name}" has no init method.`,
      remedy: 'Declare "async init(context)" in its class.',
    });
  }
  return diagnostics;
}
