import type { EventOrigin, LogEvent, LogLevel } from '@stagesim/events';
import { type DestinationStreamWithMetadata, type Logger, pino, symbols } from 'pino';

/** What a log line says of where it comes from. */
export type LogSource = Pick<LogEvent, 'tag' | 'domain' | 'thread'>;
type LogDraft = Omit<LogEvent, 'time'>;

/** A pino logger, or any other with the same `child` and level methods. */
export interface HostLogger {
  /** Called once for each app process, with its `name` and `pid`. */
  child(bindings: Record<string, unknown>): Record<LogLevel, (fields: object, message: string) => void>;
}

/** Which lines an `AppLog` keeps, and where they go beside the trace. */
export interface AppLogOptions {
  /** Lines below this level are dropped. */
  readonly level: LogLevel;
  /** The time of a line, in milliseconds since 1970. */
  readonly now: () => number;
  /** Gets each line as pino writes it. */
  readonly file?: { write(line: string): void };
  /** Gets each line too, through one child logger for each process. */
  readonly logger?: HostLogger;
}

/** What the apps of one device log. Each line goes through pino to the trace, the log file and the host's logger. */
export class AppLog {
  readonly level: LogLevel;
  readonly #options: AppLogOptions;
  readonly #listeners = new WeakMap<object, (level: LogLevel, message: string, source: LogSource) => void>();
  #root: Logger | undefined;

  constructor(options: AppLogOptions) {
    this.level = options.level;
    this.#options = options;
  }

  /** The logger of one process. `emit` adds a line to the trace. */
  child({ process, pid }: EventOrigin, emit: (event: LogDraft) => void): Logger {
    const bindings = { name: process, pid };
    const hostChild = this.#options.logger?.child(bindings);
    this.#root ??= this.#createRoot();
    const child = this.#root.child(bindings);
    this.#listeners.set(child, (level, message, source) => {
      emit({ level, type: 'log', ...source, message });
      hostChild?.[level](source, message);
    });
    return child;
  }

  #createRoot(): Logger {
    const { level, now, file } = this.#options;
    // A destination that asks for metadata gets the parts of each line too, so nothing is parsed back.
    const destination = {
      [symbols.needsMetadataGsym]: true,
      write: (line: string): void => {
        const { lastLogger, lastLevel, lastMsg, lastObj } = destination;
        file?.write(line);
        this.#listeners.get(lastLogger)?.(lastLogger.levels.labels[lastLevel] as LogLevel, lastMsg, lastObj);
      },
    } as Extract<DestinationStreamWithMetadata, { lastLogger: unknown }>;
    return pino({ level, base: null, timestamp: () => `,"time":${now()}` }, destination);
  }
}
