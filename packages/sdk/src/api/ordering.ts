import { type OrderingGroup, TIMINGS } from '@stagesim/kernel';

/**
 * How early or late a device may deliver the results of an API, and which results it keeps in order.
 * Each call takes effect at once; this orders only the results.
 */
export const ORDERING_GROUPS = {
  /** Carried out in the main thread's own queue, where `loadContent` waits too, so never early or late. */
  ui: { timings: ['inTurn'] },
  /** Results of requests arrive in any order, and never early. */
  network: { timings: ['inTurn', 'late', 'slow'] },
  preferences: { name: 'preferences', timings: TIMINGS },
  sql: { name: 'sql', timings: TIMINGS },
  files: { name: 'files', timings: TIMINGS },
  /** Little is known of which services order their results, so they all count as one that does. */
  services: { name: 'services', timings: TIMINGS },
} satisfies Record<string, OrderingGroup>;

/** The name of an ordering group. */
export type Ordering = keyof typeof ORDERING_GROUPS;
