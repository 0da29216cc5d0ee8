import type { EventOfType, TraceEvent } from '@stagesim/events';
import type { Category, Mark } from './model.ts';

type Look = Omit<Mark, 'lane'>;

/** The whole text stays in the event. */
const MAX_LABEL_LENGTH = 240;
const ORIGIN_FIELDS = new Set(['type', 'time', 'process', 'pid', 'thread', 'device']);
const LOG_SEVERITIES = {
  debug: undefined,
  info: undefined,
  warn: 'warning',
  error: 'error',
  fatal: 'error',
} as const;

function look(category: Category, text: string, severity?: Mark['severity']): Look {
  const label = text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH)}…` : text;
  return { category, label, severity };
}

const LOOKS: { [Type in TraceEvent['type']]?: (event: EventOfType<Type>) => Look } = {
  step: ({ step }) => look('step', step),
  output: ({ text }) => look('step', text),
  testStart: ({ suite, name }) => look('step', `${suite}#${name}`),
  test: ({ suite, name, status }) =>
    look('step', `${suite}#${name} ${status}`, status === 'failed' ? 'error' : undefined),
  systemDialog: ({ kind, options }) => look('ui', `system dialog (${kind}): ${options.join(', ')}`),
  process: ({ pid, state, reason }) =>
    look('lifecycle', `process ${pid} ${state}${reason ? `: ${reason}` : ''}`),
  lifecycle: ({ callback }) => look('lifecycle', callback),
  window: ({ state }) => look('lifecycle', `window ${state}`),
  want: ({ caller, target = 'several abilities', errorCode }) =>
    errorCode === undefined
      ? look('want', `Want from ${caller} to ${target}`)
      : look('want', `Want from ${caller} refused (${errorCode})`, 'warning'),
  result: ({ from, to, resultCode }) => look('want', `result ${resultCode} from ${from} to ${to}`),
  startup: ({ task, state }) => look('startup', `${task} ${state}`, state === 'failed' ? 'error' : undefined),
  startupRun: ({ trigger, state, errorCode }) =>
    errorCode === undefined
      ? look('startup', `${trigger} run ${state}`)
      : look('startup', `${trigger} run ${state} with error ${errorCode}`, 'error'),
  page: ({ url }) => look('ui', `page ${url}`),
  pageCallback: ({ url, callback }) => look('ui', `${url}.${callback}`),
  destination: ({ name, state }) => look('ui', `destination ${name} ${state}`),
  dialog: ({ kind, state }) => look('ui', `${kind} ${state}`),
  toast: ({ message }) => look('ui', `toast: ${message}`),
  log: ({ level, tag, message }) => look('log', tag ? `[${tag}] ${message}` : message, LOG_SEVERITIES[level]),
  diagnostic: ({ severity, code, message }) =>
    look('problem', `${code}: ${message}`, severity === 'info' ? undefined : severity),
  unsimulated: ({ api }) => look('problem', `not simulated: ${api}`, 'warning'),
  crash: ({ name, message }) => look('problem', `crash: ${name}: ${message}`, 'error'),
};

function lookOfAny(event: TraceEvent): Look {
  const fields = Object.entries(event).filter(
    ([key, value]) => !ORIGIN_FIELDS.has(key) && value !== undefined,
  );
  const shown = fields.map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return look('other', [event.type, ...shown].join(' '));
}

export function lookOf(event: TraceEvent): Look {
  const describe = (Object.hasOwn(LOOKS, event.type) ? LOOKS[event.type] : lookOfAny) as typeof lookOfAny;
  return describe(event);
}
