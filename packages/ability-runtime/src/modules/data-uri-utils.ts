import { number, type PlatformModule, parameterError, string } from '@stagesim/sdk';

/** Throws 401 unless the last part of the path is a number. */
function splitId(uri: unknown): { base: string; id: number } {
  const [, base, last] = /^(.*)\/([^/]+)$/s.exec(string(uri)) ?? [];
  if (base === undefined || Number.isNaN(Number(last))) throw parameterError();
  return { base, id: Number(last) };
}

function attachId(uri: unknown, id: unknown): string {
  return `${string(uri)}/${number(id)}`;
}

export const dataUriUtils: PlatformModule = () => ({
  default: {
    attachId,
    getId: (uri: unknown) => splitId(uri).id,
    deleteId: (uri: unknown) => splitId(uri).base,
    updateId: (uri: unknown, id: unknown) => attachId(splitId(uri).base, id),
  },
});
