import { RESOURCE_TYPES, type ResourceType } from '../model/resources.ts';

/** An app's ids start here and end below the system's, which start at 0x07000000. */
const FIRST_APP_ID = 0x01000000;
const IDS_PER_TYPE = 0x800000;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/**
 * An id is a hash of the name, so that adding a resource leaves the others' ids alone and a HAR's
 * resource has one id in all its consumers. On a clash the next free id is taken.
 */
export function chooseId(type: ResourceType, name: string, isTaken: (id: number) => boolean): number {
  const first = FIRST_APP_ID + RESOURCE_TYPES.indexOf(type) * IDS_PER_TYPE;
  let offset = hash(name) % IDS_PER_TYPE;
  while (isTaken(first + offset)) offset = (offset + 1) % IDS_PER_TYPE;
  return first + offset;
}

export function typeOfId(id: number): ResourceType | undefined {
  return RESOURCE_TYPES[Math.floor((id - FIRST_APP_ID) / IDS_PER_TYPE)];
}

function hash(name: string): number {
  let value = FNV_OFFSET;
  for (let index = 0; index < name.length; index++)
    value = Math.imul(value ^ name.charCodeAt(index), FNV_PRIME);
  return value >>> 0;
}
