/** The globals that the compiler's concurrency pass calls, in each file that may cross threads. */
export interface CompilerGlobals {
  /** Comes after the file's imports have run, and before its own top-level code. */
  __stagesim_begin(file: string, kind: 'shared' | 'spareImports' | 'plain'): void;
  /** Follows each declaration. `shared` ends a "use shared" module. */
  __stagesim_mark(
    kind: 'sendable' | 'concurrent' | 'shared',
    value: object,
    file: string,
    name: string,
  ): void;
  /** Wraps the initialiser of each top-level variable of a "use shared" module. */
  __stagesim_share(file: string, name: string, evaluate: () => unknown): unknown;
}

export function compilerGlobal(globals: CompilerGlobals, name: string): unknown {
  return Object.hasOwn(globals, name) ? globals[name as keyof CompilerGlobals] : undefined;
}
