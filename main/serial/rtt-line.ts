import { setTimeout as pause } from 'node:timers/promises';
import { concatBytes } from '../../core/bytes.ts';
import type { Chip } from '../../core/chips/chip.ts';
import { UserError } from '../../core/errors.ts';
import type { BoardLayout } from '../../core/flash/layout.ts';
import type { Range } from '../../core/flash/ranges.ts';
import type { Image } from '../../core/images/image.ts';
import { whileHalted } from '../../core/registers/halting.ts';
import { findRtt, RttAbsentError, RttChannel } from '../../core/target/rtt.ts';
import type { Target } from '../../core/target/target.ts';
import type { Line, LineSource } from './line.ts';

export interface RttBench {
  target(): Target | undefined;
  /** Where to look for the control block, the likeliest place first. */
  places(): Promise<Range[]>;
}

const RTT_SYMBOL = '_SEGGER_RTT';
const IDLE_MILLISECONDS = 25;
const HALTING_IDLE_MILLISECONDS = 250;
const MAX_UNSENT_BYTES = 1 << 22;

/** The firmware's own symbol, and then all of RAM. */
export function rttPlaces(image: Image | undefined, { ram }: BoardLayout, chip: Chip | undefined): Range[] {
  const named = (image?.elf?.symbols ?? []).filter(({ name }) => name === RTT_SYMBOL);
  const inPack = chip?.memory.filter(({ kind }) => kind === 'ram') ?? [];
  return [...named.map(({ address, size }) => ({ start: address, size })), ...(ram ? [ram] : inPack)];
}

export function rttSource(bench: RttBench, channel: number, mayHalt: boolean): LineSource {
  /** Runs work on memory, halting for it only where the probe needs that and the user has agreed. */
  async function reach<Result>(work: (target: Target) => Promise<Result>): Promise<Result> {
    const target = bench.target();
    if (!target)
      throw new UserError('RTT is waiting for the probe.', 'It goes on once the probe is connected and free.');
    if (target.readsWhileRunning || (await target.state()) !== 'running') return work(target);
    if (!mayHalt) {
      throw new UserError(
        'This probe cannot read memory while the core runs.',
        'Halt the core to read RTT, or open "RTT, halting the core to read".',
      );
    }
    return whileHalted(target, () => work(target));
  }

  return {
    title: channel === 0 ? 'RTT' : `RTT ${channel}`,
    retryMilliseconds: 1000,
    async open(_settings, listener): Promise<Line> {
      const places = await bench.places();
      const block = await reach((target) => findRtt(target, places));
      if (block === undefined) throw new RttAbsentError();
      let unsent: Uint8Array = new Uint8Array();
      let isOpen = true;
      const exchange = async (target: Target): Promise<boolean> => {
        const rtt = new RttChannel(target, block, channel);
        const received = await rtt.read();
        if (received.length > 0) listener.onData(received);
        const sent = unsent.length > 0 ? await rtt.write(unsent) : 0;
        unsent = unsent.subarray(sent);
        return target.readsWhileRunning && received.length + sent > 0;
      };
      const poll = async (): Promise<void> => {
        while (isOpen) {
          const isBusy = await reach(exchange);
          if (!isBusy) await pause(bench.target()?.readsWhileRunning ? IDLE_MILLISECONDS : HALTING_IDLE_MILLISECONDS);
        }
      };
      await reach(exchange);
      const polling = poll().catch((error) => isOpen && listener.onEnd(error));
      return {
        write(bytes): void {
          if (unsent.length + bytes.length > MAX_UNSENT_BYTES) {
            throw new UserError('The firmware is not reading its RTT input.', 'Check that it has a down channel.');
          }
          unsent = concatBytes([unsent, bytes]);
        },
        async close(): Promise<void> {
          isOpen = false;
          await polling;
        },
      };
    },
  };
}
