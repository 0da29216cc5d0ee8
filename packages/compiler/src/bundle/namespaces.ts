import type { ProjectPath } from '@stagesim/project';

// esbuild sees no file of the disk, so it can neither search the host's folders nor print their names.

/** The namespace of the app's own files and its packages. */
export const APP = 'app';
export const GENERATED = 'generated';
const LOWERED = 'lowered:';

/** The slash is how a stack trace tells a module's top-level code from a named function. */
export function toBundlePath(file: ProjectPath): string {
  return `/${file}`;
}

export function fromBundlePath(path: string): ProjectPath {
  return path.slice(1);
}

/** The name of a lowered file in its own source map, where esbuild wants a URL. */
export function mapSourceOf(file: ProjectPath): string {
  return LOWERED + encodeURIComponent(file);
}

/** The file behind a name in esbuild's messages and maps; `undefined` for generated code. */
export function fileNamed(name: string): ProjectPath | undefined {
  if (name.startsWith(LOWERED)) return decodeURIComponent(name.slice(LOWERED.length));
  return name.startsWith(`${APP}:`) ? fromBundlePath(name.slice(APP.length + 1)) : undefined;
}
