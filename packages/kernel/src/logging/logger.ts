import { type Logger, pino } from 'pino';
import type { LogEvent, LogLevel } from '../events/index.ts';

type LogDraft = Omit<LogEvent, 'time'>;

/** The one way by which an app's text enters the trace. pino applies the level and builds the record. */
export class AppLogger {
  readonly #level: LogLevel;
  readonly #emit: (event: LogDraft) => void;
  #logger: Logger | undefined;

  constructor(level: LogLevel, emit: (event: LogDraft) => void) {
    this.#level = level;
    this.#emit = emit;
  }

  write(level: LogLevel, message: string, source: Pick<LogEvent, 'tag' | 'domain'> = {}): void {
    this.#pino()[level]({ ...source, message });
  }

  isEnabled(level: LogLevel): boolean {
    return this.#pino().isLevelEnabled(level);
  }

  /** An app may raise its own threshold, but not go below the device's. */
  setMinimumLevel(level: LogLevel): void {
    const logger = this.#pino();
    logger.level = this.#level;
    if (logger.isLevelEnabled(level)) logger.level = level;
  }

  #pino(): Logger {
    this.#logger ??= pino(
      {
        level: this.#level,
        base: { type: 'log' },
        timestamp: false,
        formatters: { level: (level) => ({ level }) },
      },
      { write: (line) => this.#emit(JSON.parse(line) as LogDraft) },
    );
    return this.#logger;
  }
}
