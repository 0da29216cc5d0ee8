/** When a racing task arrives, from the soonest to the latest. */
export const TIMINGS = ['early', 'inTurn', 'late', 'slow'] as const;

export type Timing = (typeof TIMINGS)[number];

/** Racing tasks that a device keeps in order, and how far it may move them. */
export interface Lane {
  /** Without a name, each task is a lane of its own. */
  readonly name?: string;
  readonly timings: readonly Timing[];
}

/** A Window's asynchronous methods that have no `Window` in their name. */
const WINDOW_METHODS = [
  'set\\w*(Screen|ScreenOn|SystemBar\\w+|Focusable|Touchable|PrivacyMode|Brightness|BackgroundColor|Orientation)',
  'find|getProperties|getAvoidArea|isShowing|show|destroy|minimize|moveTo|resize|resizeAsync|resetSize',
].join('|');

/** Calls that are carried out in the main thread's own queue, where `loadContent` waits too. */
const UI_CALL = new RegExp(`Window|BindSheet| (router|NavPathStack|promptAction)\\.| (${WINDOW_METHODS})$`);

/** The first that matches an answer's words. Each call takes effect at once; this orders only the answers. */
const ANSWER_LANES: readonly (readonly [about: RegExp, lane: Lane])[] = [
  [UI_CALL, { timings: ['inTurn'] }],
  [/ http\./, { timings: ['inTurn', 'late', 'slow'] }],
  [/ preferences\./i, { name: 'preferences', timings: TIMINGS }],
  [
    / (relationalStore|rdb|RdbStore|ResultSet|Transaction)\.| deleteRdbStore/,
    { name: 'sql', timings: TIMINGS },
  ],
  [/ (fs|fileio|Stream|RandomAccessFile)\./, { name: 'files', timings: TIMINGS }],
];

/** Little is known of which services order their answers, so they all count as one that does. */
const SERVICE_LANE: Lane = { name: 'services', timings: TIMINGS };

export function laneOf(race: string, subject: string): Lane {
  if (race === 'async-answer')
    return ANSWER_LANES.find(([about]) => about.test(subject))?.[1] ?? SERVICE_LANE;
  if (race === 'window-focus') return { name: race, timings: ['early', 'inTurn', 'late'] };
  // Whoever posts any other race keeps the order that it needs.
  return { timings: ['inTurn', 'late'] };
}
