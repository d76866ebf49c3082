import type { ThreadList, ZephyrThread } from '../api/debug.ts';
import { fromLittleEndian } from '../bytes.ts';
import { hex } from '../hex.ts';
import type { ElfSymbol } from '../images/elf.ts';
import { type TargetMemory, unlessRefused } from '../target/target.ts';
import { evaluateNumber, type Gdb } from './gdb.ts';
import { isDeviceAddress } from './memory.ts';
import { symbolAt, symbolNamed } from './symbols.ts';

export const MOST_THREADS = 256;
const LARGEST_STACK = 1 << 20;
const STACK_FILL = 0xaa;
const STACK_CHUNK = 256;
const NO_TEXT = /[\p{Cc}\ufffd]/u;

const MEMBERS = {
  next: 'next_thread',
  name: 'name',
  entry: 'entry.pEntry',
  state: 'base.thread_state',
  priority: 'base.prio',
  start: 'stack_info.start',
  size: 'stack_info.size',
  savedPointer: 'callee_saved.psp',
};
type Member = keyof typeof MEMBERS;
type Layout = Partial<Record<Member, { offset: number; size: number }>>;

/** The bits of `thread_state`, the most telling first. */
const STATES: [number, string][] = [
  [0x08, 'dead'],
  [0x20, 'aborting'],
  [0x50, 'suspended'],
  [0x02, 'waiting'],
  [0x04, 'sleeping'],
];

/** Walks the kernel's list of threads. The layout comes from the firmware's debug information, so any release will do. */
export async function listThreads(
  gdb: Gdb,
  memory: TargetMemory,
  symbols: readonly ElfSymbol[],
  withPeaks = true,
): Promise<ThreadList> {
  if (!symbolNamed(symbols, '_kernel')) return { threads: [], lack: 'This firmware has no Zephyr kernel.' };
  const first = await evaluateNumber(gdb, '_kernel.threads');
  const threadSize = await evaluateNumber(gdb, 'sizeof(struct k_thread)');
  if (first === undefined || threadSize === undefined) {
    return { threads: [], lack: 'The kernel keeps no list of threads. Add CONFIG_DEBUG_THREAD_INFO=y to prj.conf.' };
  }
  const layout = await layoutOf(gdb);
  const current = await evaluateNumber(gdb, '_kernel.cpus[0].current');
  const pointers = [await evaluateNumber(gdb, '$sp'), await evaluateNumber(gdb, '$psp')];
  const isFilled = symbolNamed(symbols, 'CONFIG_INIT_STACKS') !== undefined;
  const sentinel = symbolNamed(symbols, 'CONFIG_STACK_SENTINEL') ? 4 : 0;

  const threads: ZephyrThread[] = [];
  for (let address = first; address !== 0; ) {
    const isSound =
      threads.length < MOST_THREADS && !isDeviceAddress(address) && !threads.some((t) => t.address === address);
    const bytes = isSound ? await memory.readMemory(address, threadSize).catch(unlessRefused) : undefined;
    const brokenOff = { threads, lack: `The list breaks off at ${hex(address, 8)}: it is damaged, or not set up yet.` };
    if (!bytes) return brokenOff;
    const raw = (member: Member): Uint8Array => {
      const { offset = 0, size = 0 } = layout[member] ?? {};
      return bytes.subarray(offset, offset + size);
    };
    const value = (member: Member): number => fromLittleEndian(raw(member));
    const [start, size] = [value('start'), value('size')];
    const named = new TextDecoder().decode(raw('name')).split('\0')[0] ?? '';
    // A neighbour's overflow can run over the structure, whose numbers then mean nothing.
    if (NO_TEXT.test(named)) return brokenOff;
    const hasStack = size > sentinel && size <= LARGEST_STACK && !isDeviceAddress(start);
    const candidates = address === current ? pointers : [value('savedPointer')];
    const pointer = candidates.find((at) => at !== undefined && at >= start && at <= start + size);
    const unused =
      hasStack && isFilled && withPeaks ? await unusedStack(memory, start + sentinel, size - sentinel) : undefined;
    threads.push({
      address,
      name: named || (symbolAt(symbols, address) ?? symbolAt(symbols, value('entry')))?.name || hex(address, 8),
      state: address === current ? 'running' : (STATES.find(([bits]) => value('state') & bits)?.[1] ?? 'ready'),
      priority: (value('priority') << 24) >> 24,
      stack: hasStack
        ? {
            start,
            size,
            now: pointer === undefined ? null : start + size - pointer,
            peak: unused === undefined ? null : size - unused,
          }
        : null,
    });
    address = value('next');
  }
  const lack =
    isFilled && layout.size ? null : 'For peak stack use, add CONFIG_INIT_STACKS=y and CONFIG_THREAD_STACK_INFO=y.';
  return { threads: threads.sort((a, b) => a.priority - b.priority), lack };
}

async function layoutOf(gdb: Gdb): Promise<Layout> {
  const layout: Layout = {};
  for (const [key, path] of Object.entries(MEMBERS)) {
    const member = `((struct k_thread *)0)->${path}`;
    const offset = await evaluateNumber(gdb, `&${member}`);
    const size = await evaluateNumber(gdb, `sizeof(${member})`);
    if (offset !== undefined && size !== undefined) layout[key as Member] = { offset, size };
  }
  return layout;
}

/** How many bytes at the far end still hold what the kernel filled the stack with. */
async function unusedStack(memory: TargetMemory, start: number, size: number): Promise<number | undefined> {
  for (let done = 0; done < size; done += STACK_CHUNK) {
    const bytes = await memory.readMemory(start + done, Math.min(STACK_CHUNK, size - done)).catch(unlessRefused);
    if (!bytes) return undefined;
    const used = bytes.findIndex((byte) => byte !== STACK_FILL);
    if (used >= 0) return done + used;
  }
  return size;
}
