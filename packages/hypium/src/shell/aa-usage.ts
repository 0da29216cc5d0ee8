// Suites search the tool's help for its usage lines and flags, so those keep the device's spelling.
const ELEMENT = '-a <ability-name> -b <bundle-name>';

const OPTIONS = {
  start: [
    `[-d <device-id>] [${ELEMENT}] [-m <module-name>] [-p <perf-cmd>] [-C] [-D] [-E] [-S] [-N] [-R] [-c]`,
    '[--ps <key> <string-value>] [--pi <key> <integer-value>] [--pb <key> <boolean-value>] [--psn <key>]',
    '[-A <action-name>] [-U <URI>] [-e <entity>] [-t <mime-type>] [-W] [-u <user-id>]',
    '[--wl <window-left>] [--wt <window-top>] [--wh <window-height>] [--ww <window-width>]',
  ],
  'stop-service': [`[-d <device-id>] ${ELEMENT} [-m <module-name>]`],
  dump: ['-a, --all', '-l, --mission-list', '-e, --extension', '-r, --process'],
  'force-stop': ['<bundle-name>'],
  attach: ['-b <bundle-name>'],
  detach: ['-b <bundle-name>'],
  'send-memory-level': ['-p, --pid <PID>', '-l, --level <0|1|2>'],
  test: [
    '-b <bundle-name> -s unittest <test-runner> [-m <module-name>] [-s <any-key> <any-value>] [-w <wait-time>] [-D]',
  ],
  process: [`${ELEMENT} [-m <module-name>]`, '-p <perf-cmd>', '-D <debug-cmd>', '[-S]'],
} as const;

export type AaCommand = keyof typeof OPTIONS;

const HELP_OPTION = '-h, --help    list available commands';

export function usageOf(command: AaCommand): string {
  const options = [HELP_OPTION, ...OPTIONS[command]].map((line) => `  ${line}`);
  return [`usage: aa ${command} <options>`, 'options list:', ...options].join('\n');
}

export function overview(): string {
  return [
    'usage: aa <command> <options>',
    ...['help', ...Object.keys(OPTIONS)].map((name) => `  ${name}`),
  ].join('\n');
}

export const NEEDS_VALUE = 'error: option requires a value.';
export const UNKNOWN_OPTION = 'error: unknown option.';
export const NEEDS_OPTION = 'error: you must specify an option at least.';
