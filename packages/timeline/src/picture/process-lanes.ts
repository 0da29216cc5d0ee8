import type {
  LifecycleEvent,
  PlannedStartupTask,
  StartupRunEvent,
  StartupTaskEvent,
  TraceEvent,
  UiEvent,
} from '@stagesim/events';
import { GroupLanes, type PictureBuilder } from './builder.ts';
import type { SpanState } from './model.ts';

/** The state that a component is in after each of these callbacks. */
const STATES = new Map<string, [label: string, state: SpanState]>([
  ['onCreate', ['created', 'alive']],
  ['onForeground', ['foreground', 'foreground']],
  ['onBackground', ['background', 'alive']],
]);

const RUN_LANES = {
  preAbilityStageLoad: 'startup gate',
  postAbilityStageLoad: 'startup gate',
  manual: 'startupManager.run',
  preload: 'preloads',
} as const;

/** Finds the lane for each event of one process, and draws the spans that the events imply. */
export class ProcessLanes {
  readonly #builder: PictureBuilder;
  readonly #lanes: GroupLanes;
  readonly #main: number;
  readonly #plans = new Map<string, PlannedStartupTask>();
  readonly #successes = new Map<string, number>();
  readonly #abilityLanes = new Map<string, number>();
  readonly #destroyed = new Map<number | string, number>();
  #isClosed = false;

  constructor(builder: PictureBuilder, name: string, device: string | undefined) {
    this.#builder = builder;
    this.#lanes = new GroupLanes(builder, { name, device });
    this.#main = this.#lanes.lane('thread', 'main');
  }

  place(event: TraceEvent, at: number): number {
    switch (event.type) {
      case 'process':
        if (event.state === 'started') this.#builder.begin(this.#main, at, `pid ${event.pid}`, 'alive');
        else this.close(at);
        return this.#main;
      case 'lifecycle':
        return this.#placeCallback(event, at);
      case 'window':
        return this.#laneOfInstance(event.instance);
      case 'want':
        return this.#laneOfInstance(event.callerInstance);
      case 'result':
        return this.#abilityLanes.get(event.to) ?? this.#main;
      case 'startup':
        return this.#placeTask(event, at);
      case 'startupRun':
        return this.#placeRun(event, at);
      case 'page':
      case 'pageCallback':
      case 'destination':
      case 'dialog':
      case 'toast':
        return this.#placeContent(event, at);
      default:
        return this.#lanes.lane('thread', event.thread ?? 'main');
    }
  }

  close(at: number): void {
    if (!this.#isClosed) this.#lanes.close(at);
    this.#isClosed = true;
  }

  #laneOfInstance(id: number | undefined): number {
    if (id === undefined) return this.#main;
    return this.#lanes.find('component', id) ?? this.#destroyed.get(id) ?? this.#main;
  }

  #placeCallback({ kind, target, instance, callback }: LifecycleEvent, at: number): number {
    const id = instance ?? target;
    const lane = this.#lanes.lane('component', kind === 'stage' ? `${target} stage` : target, id);
    const state = STATES.get(callback);
    if (state) this.#builder.begin(lane, at, ...state);
    if (kind === 'ability') this.#abilityLanes.set(target, lane);
    if (callback === 'onDestroy') {
      this.#lanes.release('component', id, at);
      this.#lanes.release('pages', id, at);
      this.#destroyed.set(id, lane);
    }
    return lane;
  }

  #placeContent(event: UiEvent, at: number): number {
    // A page's last callbacks come after its ability's onDestroy.
    if (this.#destroyed.has(event.instance)) return this.#laneOfInstance(event.instance);
    const lane = this.#lanes.lane('pages', `${event.target} pages`, event.instance);
    if (event.type === 'page') this.#builder.begin(lane, at, event.url, 'page');
    return lane;
  }

  #placeRun({ run, trigger, state, tasks = [], errorCode }: StartupRunEvent, at: number): number {
    for (const task of tasks) this.#plans.set(task.name, task);
    const lane = this.#lanes.lane('gate', RUN_LANES[trigger], run);
    if (state === 'started') {
      this.#builder.begin(lane, at, trigger, 'gate');
    } else {
      this.#builder.end(lane, at, errorCode === undefined ? undefined : 'failed');
      this.#lanes.release('gate', run, at);
    }
    return lane;
  }

  #placeTask({ task, state }: StartupTaskEvent, at: number): number {
    const lane = this.#lanes.lane('task', task);
    const plan = this.#plans.get(task);
    if (state === 'started') {
      const isWaited = plan?.waited !== false;
      const notes = [plan?.runOnThread === 'taskPool' && 'in the pool', !isWaited && 'not waited'];
      const label = [task, ...notes.filter(Boolean)].join(', ');
      this.#builder.begin(lane, at, label, isWaited ? 'task' : 'unwaited');
      for (const from of (plan?.dependencies ?? []).map((name) => this.#successes.get(name))) {
        if (from !== undefined) this.#builder.picture.arrows.push({ kind: 'dependency', from, to: at });
      }
    } else if (state === 'succeeded') {
      this.#successes.set(task, at);
      this.#builder.end(lane, at);
    } else if (state === 'failed') {
      this.#builder.end(lane, at, 'failed');
    }
    return lane;
  }
}
