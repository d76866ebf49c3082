import type { Bridge, CallName, EventName, Events, Input, Output } from '../../core/api/contract.ts';
import { type Problem, withoutCommandLine } from '../../core/api/problem.ts';
import { connectWebBridge } from './web-bridge.ts';

declare global {
  interface Window {
    /** Set by the preload; absent in a browser. */
    pinwright?: Bridge;
  }
}

/** A call that main refused or could not carry out. */
export class CallError extends Error implements Problem {
  readonly remedy: string;

  constructor(problem: Problem) {
    super(problem.message);
    this.remedy = withoutCommandLine(problem.remedy);
  }
}

const bridge = window.pinwright ?? connectWebBridge();
const events = new EventTarget();
bridge.listen(({ name, payload }) => events.dispatchEvent(new CustomEvent(name, { detail: payload })));

/** Rejects with a {@link CallError}. */
export async function call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const reply = await bridge.call(name, input);
  if (!reply.ok) throw new CallError(reply.problem);
  return reply.value;
}

/** Returns the function that stops listening. */
export function onEvent<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  const deliver = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
  events.addEventListener(name, deliver);
  return () => events.removeEventListener(name, deliver);
}
