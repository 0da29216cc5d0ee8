/** What a matcher found, in terms that suit both `expect(x)` and `expect(x).not`. */
export interface Verdict {
  readonly pass: boolean;
  /** Continues "Expected the device". */
  readonly claim: string;
  explain(): string;
}
