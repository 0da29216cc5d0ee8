import { isRecord } from '@stagesim/kernel';
import { standInApi } from './marks.ts';

/** The API behind the first stand-in among the arguments of a call, or among its options. */
export function standInAmong(args: readonly unknown[]): string | undefined {
  const optionsOf = (arg: unknown): unknown[] =>
    isRecord(arg) && !ArrayBuffer.isView(arg)
      ? Object.values(Object.getOwnPropertyDescriptors(arg)).map(({ value }) => value)
      : [];
  return [...args, ...args.flatMap(optionsOf)].map(standInApi).find(Boolean);
}
