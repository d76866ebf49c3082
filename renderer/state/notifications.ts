import { create } from 'zustand';
import type { Problem } from '../../core/api/common.ts';
import { useConnected } from '../connection/status.ts';
import { appendOutput } from './output.ts';

export type Tone = 'error' | 'warning' | 'info' | 'success';

export interface Action {
  title: string;
  run(): unknown;
}

export interface Notification {
  tone: Tone;
  message: string;
  remedy?: string;
  actions?: Action[];
}

const MOST_SHOWN = 4;
const GOOD_NEWS_MILLISECONDS = { plain: 5000, withButtons: 30_000 };

export const useNotifications = create<Notification[]>(() => []);

export function dismiss(notification: Notification): void {
  useNotifications.setState((shown) => shown.filter((other) => other !== notification), true);
}

/** Errors and warnings stay until dismissed. A repeated message replaces the earlier one. */
export function notify(notification: Notification): void {
  useNotifications.setState(
    (shown) => [...shown.filter(({ message }) => message !== notification.message), notification].slice(-MOST_SHOWN),
    true,
  );
  appendOutput(
    'Messages',
    `${new Date().toLocaleTimeString()}  ${notification.message} ${notification.remedy ?? ''}\n`,
  );
  if (notification.tone === 'error' || notification.tone === 'warning') return;
  setTimeout(
    () => dismiss(notification),
    GOOD_NEWS_MILLISECONDS[notification.actions?.length ? 'withButtons' : 'plain'],
  );
}

/** The cause and remedy of anything thrown. */
export function problemOf(error: unknown): Problem {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Error && 'remedy' in error) return { message, remedy: String(error.remedy) };
  return {
    message: `The window met an internal error: ${message}`,
    remedy: 'Try again. If it happens again, report it with the steps that cause it.',
  };
}

/** For `call(…).catch(reportError)`. */
export function reportError(error: unknown): void {
  notify({ tone: 'error', ...problemOf(error) });
}

/** For work that the user did not ask for, and that is done again when a lost connection returns. */
export function reportIfConnected(error: unknown): void {
  if (useConnected.getState()) reportError(error);
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    reportError(error);
  }
}
