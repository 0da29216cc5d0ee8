import { perDevice } from '@stagesim/ability-runtime';
import type { LogEvent } from '@stagesim/events';
import { failed, printed, type Tool } from '@stagesim/shell';

const MS_PER_SECOND = 1000;
const APP_SPAWN_PID = 250;
const CONSOLE_SOURCE = { domain: 0x3d00, tag: 'JSAPP' };

/** The index of the first event that `hilog -r` has not cleared. */
const logBufferOf = perDevice(() => ({ start: 0 }));

function logLines(event: LogEvent, epoch: number): string[] {
  const { time, pid, level, message, domain = CONSOLE_SOURCE.domain, tag = CONSOLE_SOURCE.tag } = event;
  const when = new Date(epoch + time).toISOString().replace(/^\d+-(.+)T(.+)Z$/, '$1 $2');
  const source = `${level.charAt(0).toUpperCase()} A${domain.toString(16).padStart(5, '0')}/${tag}`;
  return message.split('\n').map((line) => `${when} ${pid} ${pid} ${source}: ${line}`);
}

/** The log holds only what apps wrote. The system's services log nothing here. */
const hilog: Tool = ({ system, words }) => {
  const buffer = logBufferOf(system);
  if (words.includes('-r')) {
    buffer.start = system.trace.events.length;
    return printed('Log type core,app buffer clear successfully');
  }
  // Only `-x` and `-z` print the log. The other flags change settings of the log service.
  if (!words.includes('-x') && !words.includes('-z')) return printed();
  const logs = system.trace.events.slice(buffer.start).filter((event) => event.type === 'log');
  const lines = logs.flatMap((event) => logLines(event, system.options.epoch));
  return { output: lines.map((line) => `${line}\n`).join('') };
};

const ps: Tool = ({ system }) =>
  printed(
    'UID            PID  PPID C STIME TTY          TIME CMD',
    ...system.processes.all.map(
      ({ app, pid, name }) => `${app.uid}      ${pid}   ${APP_SPAWN_PID} 0 00:00:00 ?     00:00:00 ${name}`,
    ),
  );

const pidof: Tool = ({ system, words }) => {
  const pids = system.processes.all.filter(({ name }) => words.includes(name)).map(({ pid }) => pid);
  return pids.length > 0 ? printed(pids.join(' ')) : failed();
};

const pkill: Tool = ({ system, words }) => {
  const part = words.findLast((word) => !word.startsWith('-'));
  const matching = system.processes.all.filter(({ name }) => part && name.includes(part));
  for (const process of matching) process.exit('killed by a signal');
  return matching.length > 0 ? printed() : failed();
};

/** Sets a timer. The step `wait` cannot serve here: it runs the scheduler, which is running already. */
const wait: Tool = ({ system, words: [length = ''] }) => {
  const ms = Number.parseFloat(length) * (/\ds$/.test(length) ? MS_PER_SECOND : 1);
  return ms >= 0 ? (done) => system.loop.setTimer(ms, () => done(printed())) : failed();
};

/** A device lets a test run these too, but they need files, pixels or services that are not simulated. */
const UNSIMULATED = ['mkdir', 'cp', 'rm', 'uinput', 'uitest', 'hidumper', 'acm', 'wukong', 'perftest', 'ime'];

/** The tools of a test's shell other than `aa`, `bm` and the filters. */
export const utilities: Readonly<Record<string, Tool>> = {
  ...Object.fromEntries(
    UNSIMULATED.map((name): [string, Tool] => [name, ({ unsimulated }) => unsimulated(name)]),
  ),
  echo: ({ words }) => printed(words.join(' ')),
  hilog,
  pidof,
  pkill,
  ps,
  wait,
};
