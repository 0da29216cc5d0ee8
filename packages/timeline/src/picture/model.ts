// How a trace is drawn, in the page and in Perfetto alike. Events are named by their index in the trace.

export type Category = 'step' | 'lifecycle' | 'want' | 'startup' | 'ui' | 'log' | 'problem' | 'other';

/** The system of one device, or a process. A process that is started again keeps its group. */
export interface Group {
  readonly name: string;
  /** Set for a paired device. */
  readonly device?: string;
}

export interface Lane {
  readonly group: number;
  readonly name: string;
  readonly kind: 'thread' | 'gate' | 'task' | 'component' | 'pages';
}

/** There is one for each event. */
export interface Mark {
  readonly lane: number;
  readonly category: Category;
  readonly label: string;
  readonly severity?: 'error' | 'warning';
}

export type SpanState =
  'step' | 'alive' | 'foreground' | 'page' | 'gate' | 'task' | 'unwaited' | 'critical' | 'failed';

/** The spans of one lane never overlap. */
export interface Span {
  readonly lane: number;
  readonly from: number;
  /** The number of events, for a span that the trace does not see the end of. */
  to: number;
  readonly label: string;
  state: SpanState;
}

export interface Arrow {
  readonly kind: 'want' | 'result' | 'dependency';
  readonly from: number;
  readonly to: number;
}

export interface Picture {
  readonly groups: Group[];
  readonly lanes: Lane[];
  readonly marks: Mark[];
  readonly spans: Span[];
  readonly arrows: Arrow[];
}
