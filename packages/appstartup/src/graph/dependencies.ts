import { byteOrder } from '@stagesim/kernel';
import type { DeclaredTask } from './declared.ts';

type Dependency = DeclaredTask['dependencies'][number];
type Graph = ReadonlyMap<string, DeclaredTask>;

/** `dependency` is the entry of `task` that names no task, or that closes the cycle. */
export type GraphFault = { readonly task: DeclaredTask; readonly dependency: Dependency } & (
  | { readonly kind: 'unknown' }
  | { readonly kind: 'cycle'; readonly path: readonly string[] }
);

/** The named tasks and all that they depend on, in name order. Unknown names are left out. */
export function closureOf(graph: Graph, names: Iterable<string>): DeclaredTask[] {
  const reached = new Set(names);
  for (const name of reached) {
    for (const dependency of graph.get(name)?.dependencies ?? []) reached.add(dependency.name);
  }
  return [...reached].sort(byteOrder).flatMap((name) => graph.get(name) ?? []);
}

/** Unknown names come first, since a device looks for them before it looks for cycles. */
export function graphFaults(tasks: readonly DeclaredTask[]): GraphFault[] {
  const graph: Graph = new Map(tasks.map((task) => [task.name, task]));
  const unknown = tasks.flatMap((task) =>
    task.dependencies
      .filter(({ name }) => !graph.has(name))
      .map((dependency): GraphFault => ({ kind: 'unknown', task, dependency })),
  );
  return [...unknown, ...cyclesOf(graph)];
}

/** A depth-first search with its own stack, as a generated chain can be thousands long. */
function cyclesOf(graph: Graph): GraphFault[] {
  const cycles: GraphFault[] = [];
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
