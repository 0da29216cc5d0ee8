import type { LogLevel } from '../events/index.ts';

/** A pino logger, or any other with the same `child` and level methods. */
export interface HostLogger {
  child(bindings: Record<string, unknown>): Record<LogLevel, (fields: object, message: string) => void>;
}
