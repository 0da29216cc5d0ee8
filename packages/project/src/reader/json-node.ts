import type { SourceLocation } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';
import type { Json, JsonObject, ProjectPath } from '../model/project.ts';
import type { Place } from './json-places.ts';

const placesOfRaw = new WeakMap<JsonObject, Place>();

/** The `raw` object of an app, module or component, with the location of each of its fields. */
export function manifestNodeOf({ at, raw }: { at: SourceLocation; raw: JsonObject }): JsonNode {
  return new JsonNode(at.file, raw, placesOfRaw.get(raw));
}

/**
 * A value in a manifest, with its location. A value of the wrong type reads as absent: the schema
 * has reported it, and reading goes on so that the other problems are found in the same pass.
 */
export class JsonNode {
  readonly #place: Place;

  constructor(
    readonly file: ProjectPath,
    readonly value: Json | undefined,
    place: Place = { line: 1, column: 1 },
  ) {
    this.#place = place;
  }

  /** For an absent value, the location of the nearest enclosing one. */
  get at(): SourceLocation {
    return { file: this.file, line: this.#place.line, column: this.#place.column };
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get string(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined;
  }

  get number(): number | undefined {
    return typeof this.value === 'number' ? this.value : undefined;
  }

  get boolean(): boolean | undefined {
    return typeof this.value === 'boolean' ? this.value : undefined;
  }

  get object(): JsonObject {
    return isRecord(this.value) && !Array.isArray(this.value) ? (this.value as JsonObject) : {};
  }

  /** The object as the model keeps it, so that `manifestNodeOf` can locate its fields later. */
  toRaw(): JsonObject {
    const { object } = this;
    placesOfRaw.set(object, this.#place);
    return object;
  }

  get items(): JsonNode[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(String(index))) : [];
  }

  get strings(): string[] {
    return Array.isArray(this.value) ? this.value.filter((item) => typeof item === 'string') : [];
  }

  get members(): [key: string, value: JsonNode][] {
    return Object.keys(this.object).map((key) => [key, this.get(key)]);
  }

  /** The value at a path of keys. It is an absent node if there is none. */
  get(...path: string[]): JsonNode {
    let value = this.value;
    let place = this.#place;
    for (const key of path) {
      value = isRecord(value) && Object.hasOwn(value, key) ? (value as JsonObject)[key] : undefined;
      if (value !== undefined) place = place.children?.get(key) ?? place;
    }
    return new JsonNode(this.file, value, place);
  }

  /** A string member, or the empty string. */
  text(key: string): string {
    return this.get(key).string ?? '';
  }

  /** The item of this array that has the given `name`. */
  named(name: string): JsonNode {
    const item = this.items.find((candidate) => candidate.text('name') === name);
    return item ?? new JsonNode(this.file, undefined, this.#place);
  }

  /** This node, or `fallback` if this one is absent. */
  or(fallback: JsonNode): JsonNode {
    return this.exists ? this : fallback;
  }
}
