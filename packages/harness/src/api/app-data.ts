export type AppData = object;
