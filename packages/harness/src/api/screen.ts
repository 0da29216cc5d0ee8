export type Screen = object;
