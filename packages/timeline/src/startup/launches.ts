import type { PlannedStartupTask, StartupTaskEvent, TraceEvent } from '@stagesim/events';

export interface TaskRecord {
  readonly plan: PlannedStartupTask;
  readonly started: StartupTaskEvent;
  readonly startedAt: number;
  /** Which of the launch's runs started it. */
  readonly phase: number;
  ended?: { readonly at: number; readonly time: number; readonly outcome: 'succeeded' | 'failed' };
}

/** What a process did from its first automatic run to the next page that it showed. */
export interface Launch {
  readonly process: string;
  readonly device: string | undefined;
  /** Each run's number, in order. */
  readonly runs: number[];
  readonly plans: Map<string, PlannedStartupTask>;
  readonly tasks: Map<string, TaskRecord>;
  /** When the last gate opened or its run was given up; until then, the time of the latest event. */
  gateTime: number;
  isGateClosed: boolean;
  page?: string;
}

function noteTask(launch: Launch, event: StartupTaskEvent, at: number): void {
  const { task, state, time } = event;
  const plan = launch.plans.get(task);
  const phase = launch.runs.indexOf(event.run);
  const record = launch.tasks.get(task);
  if (state === 'started' && plan && phase >= 0) {
    launch.tasks.set(task, { plan, started: event, startedAt: at, phase });
  } else if (record && (state === 'succeeded' || state === 'failed')) {
    record.ended ??= { at, time, outcome: state };
  }
}

export function findLaunches(events: readonly TraceEvent[]): Launch[] {
  const launches: Launch[] = [];
  const inProgress = new Map<string, Launch>();

  for (const [at, event] of events.entries()) {
    const { process = '', device, pid, time } = event;
    const key = `${device} ${pid}`;
    if (event.type === 'process' && event.state === 'started') inProgress.delete(key);
    const isAutomatic =
      event.type === 'startupRun' && event.trigger !== 'manual' && event.trigger !== 'preload';
    if (isAutomatic && !inProgress.has(key)) {
      const empty = { runs: [], plans: new Map(), tasks: new Map() };
      const launch = { process, device, ...empty, gateTime: time, isGateClosed: true };
      launches.push(launch);
      inProgress.set(key, launch);
    }
    const launch = inProgress.get(key);
    if (!launch) continue;
    if (launch.isGateClosed) launch.gateTime = time;
    if (isAutomatic && event.state === 'started') {
      launch.runs.push(event.run);
      launch.isGateClosed = true;
      for (const plan of event.tasks ?? []) launch.plans.set(plan.name, plan);
    } else if (isAutomatic && event.run === launch.runs.at(-1)) {
      launch.isGateClosed = false;
    } else if (event.type === 'startup') {
      noteTask(launch, event, at);
    } else if (event.type === 'page') {
      launch.page = event.url;
      inProgress.delete(key);
    }
  }
  return launches.filter(({ tasks }) => tasks.size > 0);
}
