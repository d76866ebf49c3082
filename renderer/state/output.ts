import { create } from 'zustand';

const MOST_CHARACTERS = 200_000;
/** Each change lays a whole channel out again, and a build prints hundreds of lines a second. */
const GATHER_MILLISECONDS = 100;

export interface Output {
  /** The text of each channel, by its title. */
  channels: Record<string, string>;
  shown: string | null;
}

export const useOutput = create<Output>(() => ({ channels: {}, shown: null }));

const gathered = new Map<string, string>();

/** Adds text, with its own line ends, to a channel of the Output panel. The oldest lines give way. */
export function appendOutput(channel: string, text: string): void {
  if (!gathered.has(channel)) setTimeout(() => show(channel), GATHER_MILLISECONDS);
  gathered.set(channel, (gathered.get(channel) ?? '') + text);
}

function show(channel: string): void {
  const text = gathered.get(channel) ?? '';
  gathered.delete(channel);
  useOutput.setState(({ channels, shown }) => {
    const whole = (channels[channel] ?? '') + text;
    const kept = whole.length > MOST_CHARACTERS ? whole.slice(-MOST_CHARACTERS).replace(/^.*\n/, '') : whole;
    return { channels: { ...channels, [channel]: kept }, shown: shown ?? channel };
  });
}

export function clearOutput(channel: string): void {
  gathered.delete(channel);
  useOutput.setState(({ channels }) => ({ channels: { ...channels, [channel]: '' } }));
}
