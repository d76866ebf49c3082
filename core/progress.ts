/** Hears how much is done, from 0 to 1. It cancels by throwing, so call it only where the work can safely stop. */
export type OnProgress = (fraction: number) => void;
