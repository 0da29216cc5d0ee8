export type * from '../coverage/model.ts';
export { checkWritable } from './destination.ts';
export type { PageData } from './formats/stored.ts';
export type * from './picture/model.ts';
export { type Recorded, startRecording } from './recording.ts';
export type * from './startup/model.ts';
