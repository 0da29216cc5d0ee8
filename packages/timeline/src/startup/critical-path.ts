import type { TraceEvent } from '@stagesim/events';
import { findLaunches, type Launch, type TaskRecord } from './launches.ts';
import type { StartupPath, TaskFigures } from './model.ts';
import { delayOf, type Job } from './schedule.ts';
import { costOfTask } from './task-meter.ts';

type Durations = Pick<Job, 'busyMs' | 'idleMs'>;
type DurationsOf = (task: TaskRecord, launch: Launch) => Durations;

/** Host time is not known more exactly than to a hundredth of a millisecond. */
const round = (ms: number): number => Math.round(ms * 100) / 100;

function virtualDurations({ started, ended }: TaskRecord, { gateTime }: Launch): Durations {
  const busyMs = costOfTask(started)?.busyMs ?? 0;
  return { busyMs, idleMs: Math.max(0, (ended?.time ?? gateTime) - started.time - busyMs) };
}

function hostDurations({ started }: TaskRecord): Durations {
  const { hostMs = 0, poolMs = 0 } = costOfTask(started) ?? {};
  return { busyMs: hostMs, idleMs: poolMs };
}

/** The waited tasks that never started, and the dependencies that held them up. The gate waits for those too. */
function neededTasks({ plans, tasks }: Launch): Set<string> {
  const unstarted = [...plans.values()].filter(({ name, waited }) => waited && !tasks.has(name));
  const needed = new Set(unstarted.map(({ name }) => name));
  for (const name of needed) {
    if (!tasks.has(name))
      for (const dependency of plans.get(name)?.dependencies ?? []) needed.add(dependency);
  }
  return needed;
}

/** Computes the delay of the first page on one clock, and how much each change to each task would save. */
function measureSavings(launch: Launch, durationsOf: DurationsOf): { delay: number; figures: TaskFigures[] } {
  const needed = neededTasks(launch);
  const jobs = [...launch.tasks.values()].map((task): Job => {
    const { name, dependencies, waited, runOnThread } = task.plan;
    const isInPool = runOnThread !== 'mainThread';
    const isWaited = waited || needed.has(name);
    return { name, dependencies, phase: task.phase, isWaited, isInPool, ...durationsOf(task, launch) };
  });
  const delay = delayOf(jobs);
  const figures = jobs.map((job, index) => {
    const isWaited = launch.plans.get(job.name)?.waited;
    const offGate = { isWaited: needed.has(job.name) };
    const savedBy = (change: Partial<Job>): number =>
      round(Math.max(0, delay - delayOf(jobs.with(index, { ...job, ...change }))));
    return {
      took: round(job.busyMs + job.idleMs),
      savedOffGate: isWaited ? savedBy(offGate) : undefined,
      savedInPool: job.isInPool ? undefined : savedBy({ isInPool: true }),
      savedByBoth: isWaited && !job.isInPool ? savedBy({ ...offGate, isInPool: true }) : undefined,
    };
  });
  return { delay: round(delay), figures };
}

function lastToEnd(tasks: readonly (TaskRecord | undefined)[]): TaskRecord | undefined {
  const endOf = (task: TaskRecord): number => task.ended?.at ?? Number.MAX_SAFE_INTEGER;
  return tasks
    .filter((task) => task !== undefined)
    .sort((left, right) => endOf(left) - endOf(right))
    .at(-1);
}

/** For each gate, the waited task that ended last, the dependency that it waited for last, and so on. */
function criticalTasks(launch: Launch): Set<TaskRecord> {
  const { runs, tasks } = launch;
  const needed = neededTasks(launch);
  const gating = [...tasks.values()].filter(({ plan }) => plan.waited || needed.has(plan.name));
  const critical = new Set<TaskRecord>();
  for (const phase of runs.keys()) {
    let task = lastToEnd(gating.filter((task) => task.phase === phase));
    for (; task; task = lastToEnd(task.plan.dependencies.map((name) => tasks.get(name)))) critical.add(task);
  }
  return critical;
}

function pathOf(launch: Launch): StartupPath {
  const { process, device, page, tasks } = launch;
  const records = [...tasks.values()];
  const virtual = measureSavings(launch, virtualDurations);
  const host = records.every(({ started }) => costOfTask(started))
    ? measureSavings(launch, hostDurations)
    : undefined;
  const critical = criticalTasks(launch);
  return {
    process,
    device,
    page,
    virtualMs: virtual.delay,
    hostMs: host?.delay,
    tasks: records.map((task, index) => ({
      name: task.plan.name,
      event: task.startedAt,
      isInPool: task.plan.runOnThread !== 'mainThread',
      isWaited: task.plan.waited,
      isCritical: critical.has(task),
      outcome: task.ended?.outcome ?? 'running',
      virtual: virtual.figures[index] as TaskFigures,
      host: host?.figures[index],
    })),
  };
}

/** One for each launch that ran automatic startup tasks. */
export function startupPaths(events: readonly TraceEvent[]): StartupPath[] {
  return findLaunches(events).map(pathOf);
}
