import { type EventOfType, formatLocation, type TraceEvent } from '@stagesim/events';
import { type Style, showCrash, showDiagnostic } from './diagnostics.ts';

export interface EventStyle extends Style {
  /** An ability's name, numbered once there has been more than one instance of it. */
  instanceName(name: string, id: number | undefined): string;
}

type Renderer<Event> = (event: Event, style: EventStyle) => string | string[];

const LEVEL_COLORS = { debug: 'dim', info: 'dim', warn: 'yellow', error: 'red', fatal: 'red' } as const;
const COMMON_FIELDS = new Set(['type', 'time', 'process', 'pid', 'thread', 'device']);

function showFields(fields: object, skipped: ReadonlySet<string> = new Set()): string {
  const show = (value: unknown): string =>
    typeof value === 'string' && /^\S+$/.test(value) ? value : JSON.stringify(value);
  const shown = Object.entries(fields).filter(([key, value]) => !skipped.has(key) && value !== undefined);
  return shown.map(([key, value]) => `${key}=${show(value)}`).join(' ');
}

const RENDERERS: { [Type in TraceEvent['type']]?: Renderer<EventOfType<Type>> } = {
  lifecycle: ({ target, instance, callback }, { colors, instanceName }) =>
    colors.green(`${instanceName(target, instance)}.${colors.bold(callback)}`),
  log: ({ level, tag, message }, { colors }) => {
    const source = colors[LEVEL_COLORS[level]](`${level}${tag ? ` [${tag}]` : ''}`);
    return `  ${source} ${message.replaceAll('\n', '\n    ')}`;
  },
  page: ({ url }, { colors }) => colors.magenta(`page ${colors.bold(url)}`),
  pageCallback: ({ url, callback }, { colors }) => colors.magenta(`${url}.${callback}`),
  destination: ({ name, state }, { colors }) => colors.magenta(`destination ${colors.bold(name)} ${state}`),
  dialog: ({ kind, state }, { colors }) => colors.magenta(`${kind} ${state}`),
  toast: ({ message }, { colors }) => `${colors.magenta('toast')} ${message}`,
  startup: ({ task, state }, { colors }) =>
    colors[state === 'failed' ? 'red' : 'blue'](`startup task ${colors.bold(task)} ${state}`),
  startupRun: ({ run, state, trigger, errorCode }, { colors }) => {
    const news = {
      started: `started (${trigger})`,
      released: 'lets its caller go on',
      completed: 'completed',
    };
    const line = `startup run ${run} ${news[state]}`;
    return errorCode === undefined ? colors.blue(line) : colors.red(`${line} with error ${errorCode}`);
  },
  systemDialog: ({ kind, options }, { colors }) => colors.cyan(`${kind} dialog: ${options.join(', ')}`),
  process: ({ state, pid, reason }, { colors }) =>
    colors.dim(`process ${pid} ${state}${reason ? `: ${reason}` : ''}`),
  want: ({ caller, target, errorCode, want }, { colors }) => {
    const answer = errorCode === undefined ? `to ${target ?? 'several abilities'}` : `refused (${errorCode})`;
    const fields = showFields(want, new Set(target ? ['bundleName', 'moduleName', 'abilityName'] : []));
    return colors.cyan(`want from ${caller} ${answer}`) + (fields && colors.dim(` ${fields}`));
  },
  result: ({ from, to, resultCode }, { colors }) => colors.cyan(`result ${resultCode} from ${from} to ${to}`),
  window: ({ target, instance, state }, { colors, instanceName }) =>
    colors.dim(`window of ${instanceName(target, instance)} ${state}`),
  unsimulated: (event, { colors }) =>
    `${colors.yellow(`not simulated: ${event.api}`)} ${colors.dim(formatLocation(event))}`.trimEnd(),
  diagnostic: showDiagnostic,
  crash: showCrash,
};

const showAnyEvent: Renderer<TraceEvent> = (event, { colors }) =>
  `${event.type} ${colors.dim(showFields(event, COMMON_FIELDS))}`;

/** The lines that tell of one event, whose text must have been tamed. */
export function showEvent(event: TraceEvent, style: EventStyle): string[] {
  const render = (RENDERERS[event.type] ?? showAnyEvent) as Renderer<TraceEvent>;
  const shown = render(event, style);
  return typeof shown === 'string' ? shown.split('\n') : shown;
}
