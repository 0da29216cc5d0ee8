// What the command may import. Users get public.ts alone.
export { createSimulation } from './create-device.ts';
export * from './public.ts';
