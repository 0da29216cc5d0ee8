import type { DeclaredTask } from '@stagesim/appstartup';
import { byteOrder } from '@stagesim/kernel';
import { byName, type ProjectTasks } from './startup-graph.ts';

export interface StartupGraph {
  readonly text: string;
  /** A Mermaid flowchart, whose arrows lead from a task to those that wait for it. */
  readonly mermaid: string;
}

interface Section {
  readonly title: string;
  /** Step by step: each task depends only on those of earlier steps. */
  readonly steps: readonly (readonly DeclaredTask[])[];
  /** Those that a cycle or an unknown dependency keeps from starting. */
  readonly blocked: readonly DeclaredTask[];
  readonly traitsOf: (task: DeclaredTask) => string[];
}

/** Names are the user's text, which may hold line breaks, terminal escapes or marks that reverse a line. */
const withoutControls = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, ' ');

/**
 * Mermaid finds directives (`%%{init}%%`), icons (`fa:fa-x`), formulas (`$$`) and Markdown inside quotes too,
 * so all ASCII punctuation but the harmless becomes an entity code.
 */
const mermaidText = (text: string): string =>
  withoutControls(text).replace(/[^\w ,.[\]\P{ASCII}-]|\b_|_\b/gu, (mark) => `#${mark.charCodeAt(0)};`);

function commonTraits(task: DeclaredTask): string[] {
  return [...(task.excludeFromAutoStart ? ['manual'] : []), ...(task.matchRules ? ['match rules'] : [])];
}

function codeTraits(task: DeclaredTask): string[] {
  return [
    task.runOnThread === 'taskPool' ? 'pool' : 'main thread',
    task.waitOnMainThread ? 'waited' : 'not waited',
    ...(task.schedulerPhase === 'preAbilityStageLoad' ? ['before the stage loads'] : []),
    ...commonTraits(task),
  ];
}

function arrange(title: string, tasks: readonly DeclaredTask[], traitsOf: Section['traitsOf']): Section {
  const steps: DeclaredTask[][] = [];
  const placed = new Set<string>();
  let blocked = [...byName(tasks).values()].sort((left, right) => byteOrder(left.name, right.name));
  for (;;) {
    const step = blocked.filter(({ dependencies }) => dependencies.every(({ name }) => placed.has(name)));
    if (step.length === 0) return { title, steps, blocked, traitsOf };
    steps.push(step);
    for (const { name } of step) placed.add(name);
    blocked = blocked.filter(({ name }) => !placed.has(name));
  }
}

function asText({ title, steps, blocked, traitsOf }: Section): string {
  const rowsOf = (tasks: readonly DeclaredTask[], step: string): string[][] =>
    tasks.map((task, index) => {
      const needs = task.dependencies.map(({ name }) => name).join(', ');
      const cells = [index === 0 ? step : '', task.name, task.origin.name, traitsOf(task).join(', ')];
      return [...cells, needs && `<- ${needs}`].map(withoutControls);
    });
  const rows = [...steps.flatMap((step, index) => rowsOf(step, `${index + 1}`)), ...rowsOf(blocked, 'never')];
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  return [title, ...lines.map((line) => `  ${line}`.trimEnd())].join('\n');
}

function asMermaid({ title, steps, blocked, traitsOf }: Section, number: number): string[] {
  const tasks = [...steps.flat(), ...blocked];
  const ids = new Map<string, string>();
  const lines: string[] = [];
  const declare = (name: string, note: string): string => {
    const id = `t${number}_${ids.size}`;
    ids.set(name, id);
    lines.push(`${id}["${mermaidText(name)}<br>${mermaidText(note)}"]`);
    return id;
  };
  for (const task of tasks) declare(task.name, [task.origin.name, ...traitsOf(task)].join(', '));
  for (const task of tasks) {
    for (const { name } of task.dependencies) {
      const from = ids.get(name) ?? declare(name, 'not declared');
      lines.push(`${from} --> ${ids.get(task.name)}`);
    }
  }
  return [`  subgraph s${number}["${title}"]`, ...lines.map((line) => `    ${line}`), '  end'];
}

/** `undefined` if there is no task to draw. */
export function drawGraph({ code, preloads }: ProjectTasks): StartupGraph | undefined {
  const sections = [
    arrange('Startup tasks', code, codeTraits),
    arrange('Library preloads', preloads, (task) => [task.srcEntry, ...commonTraits(task)]),
  ].filter(({ steps, blocked }) => steps.length + blocked.length > 0);
  if (sections.length === 0) return undefined;
  return {
    text: sections.map(asText).join('\n\n'),
    mermaid: ['flowchart TD', ...sections.flatMap(asMermaid)].join('\n'),
  };
}
