export type AppStorageView = object;
