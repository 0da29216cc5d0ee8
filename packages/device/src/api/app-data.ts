/** The files and preferences of one context. A relative path starts at that context's `filesDir`. */
export interface ContextData {
  /** The file as UTF-8 text, or `undefined` if there is none. */
  readText(path: string): string | undefined;
  /** A copy of the file's bytes, or `undefined` if there is none. */
  readBytes(path: string): Uint8Array | undefined;
  /** Creates or replaces a file, and creates the folders above it. */
  writeFile(path: string, content: string | Uint8Array): void;
  /** The files in a folder (by default `filesDir`) and all below it, as sorted paths from that folder. */
  listFiles(directory?: string): string[];
  /** What has been flushed to the preferences of that name: what the next process will read. */
  readPreferences(name: string): Record<string, unknown>;
  /** Replaces the preferences of that name. A process that already has them open keeps its own copy. */
  writePreferences(name: string, values: Readonly<Record<string, unknown>>): void;
}

/** An app's sandbox. Its own methods use the folders of an ability's context in the entry module. */
export interface AppData extends ContextData {
  /** The files and preferences of the ApplicationContext, which has folders of its own. */
  readonly application: ContextData;
  /** The files and preferences of the contexts of another HAP or HSP. */
  module(name: string): ContextData;
}
