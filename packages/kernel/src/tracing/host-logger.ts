import type { LogLevel } from '@stagesim/events';

/** A pino logger, or any other with the same `child` and level methods. */
export interface HostLogger {
  child(bindings: Record<string, unknown>): Record<LogLevel, (fields: object, message: string) => void>;
}
