// What `import … from 'stagesim'` gives. None of it can change once released.
export type { Diagnostic, TraceEvent } from '@stagesim/events';
export { StagesimError } from '@stagesim/events';
export type { Ability } from './api/ability.ts';
export type { App } from './api/app.ts';
export type { AppData, ContextData } from './api/app-data.ts';
export type { AppStorageView } from './api/app-storage.ts';
export type { Device, SystemDialog } from './api/device.ts';
export type * from './api/network.ts';
export type { ConfigurationUpdate, DeviceOptions, InstallOptions } from './api/options.ts';
export type { Screen, ScreenElement, ScreenFilter, ScreenQuery } from './api/screen.ts';
export type { Want, WantInit } from './api/want.ts';
export { createDevice } from './create-device.ts';
export { type Exploration, type ExploreOptions, explore } from './explore/explore.ts';
