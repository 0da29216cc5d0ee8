// Follows JsStartupManager in ability_ability_runtime, js_startup_manager.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { type PlatformModule, parameterError, string } from '@stagesim/sdk';
import { runManually } from '../runs/manual-run.ts';
import { registryOf } from '../runs/registry.ts';
import type { Task } from '../tasks/task.ts';

function requireArgument(args: readonly unknown[]): void {
  if (args.length === 0) throw parameterError('Parameter error. Too few parameters.');
}

function readNames(value: unknown): string[] {
  if (!Array.isArray(value)) throw parameterError('Parameter error: StartupTasks must be a Array.');
  return Array.from(value, (name) => string(name, 'Parameter error: StartupTasks element must be a string.'));
}

export const startupManager: PlatformModule<AppProcess> = (process) => {
  const registry = registryOf(process);
  const taskNamed = (args: readonly unknown[]): Task | undefined => {
    requireArgument(args);
    return registry.find(
      string(args[0], 'Parameter error: Failed to convert startupTask, must be a string.'),
    );
  };
  return {
    default: {
      run(...args: unknown[]): Promise<unknown> {
        requireArgument(args);
        return runManually(process, readNames(args[0]), args.slice(1));
      },
      getStartupTaskResult(...args: unknown[]): unknown {
        const result = taskNamed(args)?.result;
        if (!result) throw parameterError('Parameter error: Failed to get result.');
        return result.value;
      },
      isStartupTaskInitialized(...args: unknown[]): boolean {
        const task = taskNamed(args);
        if (!task) throw parameterError('Parameter error: Startup manager not initialized.');
        return task.result !== undefined;
      },
      removeStartupTaskResult(...args: unknown[]): void {
        const task = taskNamed(args);
        if (!task?.result) throw parameterError('Parameter error: Failed to remove result.');
        task.result = undefined;
      },
      removeAllStartupTaskResults(): void {
        for (const task of [...registry.codeTasks.values(), ...registry.preloads.values()])
          task.result = undefined;
      },
    },
  };
};
