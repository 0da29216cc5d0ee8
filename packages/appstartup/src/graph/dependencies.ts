// Follows StartupTopologySort::Sort in ability_ability_runtime, startup_topologysort.cpp.
import { byteOrder } from '@stagesim/kernel';
import type { DeclaredTask } from './declared.ts';

type Dependency = DeclaredTask['dependencies'][number];
type Graph = ReadonlyMap<string, DeclaredTask>;

/** `dependency` is the entry of `task` that names no task, or that closes the cycle. */
export type GraphError = { readonly task: DeclaredTask; readonly dependency: Dependency } & (
  | { readonly kind: 'unknown' }
  | { readonly kind: 'cycle'; readonly path: readonly string[] }
);

/** The named tasks and all that they depend on, in name order. Unknown names are left out. */
export function dependencyClosure(graph: Graph, names: Iterable<string>): DeclaredTask[] {
  const reached = new Set(names);
  for (const name of reached) {
    for (const dependency of graph.get(name)?.dependencies ?? []) reached.add(dependency.name);
  }
  return [...reached].sort(byteOrder).flatMap((name) => graph.get(name) ?? []);
}

/**
 * Finds unknown dependencies and cycles. The unknown ones come first, since a device looks for them
 * before it looks for cycles.
 */
export function findGraphErrors(tasks: readonly DeclaredTask[]): GraphError[] {
  const graph: Graph = new Map(tasks.map((task) => [task.name, task]));
  const unknown = tasks.flatMap((task) =>
    task.dependencies
      .filter(({ name }) => !graph.has(name))
      .map((dependency): GraphError => ({ kind: 'unknown', task, dependency })),
  );
  return [...unknown, ...cyclesOf(graph)];
}

/** A depth-first search with its own stack, as a generated chain can be thousands long. */
function cyclesOf(graph: Graph): GraphError[] {
  const cycles: GraphError[] = [];
  const finished = new Set<string>();
  for (const root of graph.values()) {
    const stack = finished.has(root.name) ? [] : [{ task: root, next: 0 }];
    const depthOf = new Map([[root.name, 0]]);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const dependency = top.task.dependencies[top.next++];
      if (!dependency) {
        finished.add(top.task.name);
        stack.pop();
        continue;
      }
      const target = graph.get(dependency.name);
      if (!target || finished.has(target.name)) continue;
      const depth = depthOf.get(target.name);
      if (depth === undefined) {
        depthOf.set(target.name, stack.push({ task: target, next: 0 }) - 1);
        continue;
      }
      const path = [...stack.slice(depth).map(({ task }) => task.name), target.name];
      cycles.push({ kind: 'cycle', task: top.task, dependency, path });
    }
  }
  return cycles;
}
