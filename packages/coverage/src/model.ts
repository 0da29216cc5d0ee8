export interface Tally {
  readonly covered: number;
  readonly total: number;
}

export interface Tallies {
  readonly lines: Tally;
  readonly branches: Tally;
  readonly functions: Tally;
}

export interface FileReport extends Tallies {
  /** Relative to the working directory. */
  readonly file: string;
  /** Runs of missed lines with no covered line between them. */
  readonly missed: readonly (readonly [first: number, last: number])[];
}

export interface CoverageReport {
  /** Of the lcov file. */
  readonly path: string;
  readonly files: readonly FileReport[];
  readonly all: Tallies;
}
