import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { whileHalted } from '../../core/registers/halting.ts';
import { describeFloat } from '../../core/target/float-registers.ts';
import { readValue, type Target } from '../../core/target/target.ts';
import { startProcess } from '../../main/tools/process.ts';
import { PATIENCE } from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { compiled, lineOf, windowOn } from './support.ts';

const SOURCE = `
struct reading { int id; union { short raw; char bytes[2]; }; struct reading *next; };
volatile int choice, sink;

void spin(void) { for (;;) sink++; }
void on_fault(void) { spin(); }

int scaled(struct reading *reading, int factor)
{
	int result = reading->raw * factor;
	return result; /* scaled */
}

void misbehave(int how)
{
	if (how == 1) sink = *(volatile int *)0x3ffffff0; /* read */
	if (how == 2) __builtin_trap(); /* trap */
	if (how == 3) ((void (*)(void))0)(); /* call */
#if __ARM_ARCH >= 7
	*(volatile int *)0xe000ed14 |= 0x10; /* DIV_0_TRP */
	*(volatile int *)0xe000ed24 |= 0x40000; /* USGFAULTENA */
	if (how == 4) sink = 7 / (how - choice); /* divide */
	if (how == 7) {
		*(volatile short *)0x20003000 = 0x4770; /* bx lr */
		*(volatile int *)0xe000ed9c = 0x20003010; /* MPU_RBAR: region 0 */
		*(volatile int *)0xe000eda0 = 0x13000009; /* MPU_RASR: 32 bytes, never executed */
		*(volatile int *)0xe000ed94 = 5; /* MPU_CTRL */
		((void (*)(void))0x20003001)(); /* data */
	}
	if (how == 6) {
		*(volatile int *)0xe000ed9c = 0x20003010; /* MPU_RBAR: region 0 */
		*(volatile int *)0xe000eda0 = 0x10000009; /* MPU_RASR: 32 bytes, no access */
		*(volatile int *)0xe000ed94 = 5; /* MPU_CTRL */
		*(volatile int *)0xe000ed24 |= 0x10000; /* MEMFAULTENA */
		*(volatile int *)0x20003004 = 1; /* guarded */
	}
#endif
#if __ARM_ARCH >= 8
	if (how == 5) __asm__ volatile("mov r0, sp; msr msplim, r0; push {r0-r3}" ::: "r0");
#endif
}

int main(void)
{
	struct reading reading;
	reading.id = 7;
	reading.raw = 21;
	for (int round = 0;; round++) {
		sink = scaled(&reading, round);
		misbehave(choice);
	}
}

void reset(void) { choice = 0; main(); }
__attribute__((section(".vectors"))) void *const vectors[] = {
	(void *)0x20002000, reset, 0, on_fault, on_fault, on_fault, on_fault, on_fault,
};
`;

/** As in Zephyr: code on the process stack, handlers that GDB cannot unwind, and a panic by supervisor call. */
const KERNEL_SOURCE = `
volatile int choice, sink;
struct esf { struct { unsigned r0, r1, r2, r3, ip, lr, pc; } basic; };

void z_fatal_error(unsigned reason, struct esf *esf) { for (;;) sink++; }
void oops(struct esf *esf) { z_fatal_error(esf->basic.r0, esf); }
void on_fault(struct esf *esf) { *(volatile int *)0xe000ed28 = -1; z_fatal_error(30, esf); }
#define HANDLER(name, callee) void name(void); __asm__(".thumb_func; .global " #name "; " #name ":" \\
	".fnstart; .cantunwind; mrs r0, psp; push {r0, lr}; bl " #callee "; .fnend");
HANDLER(svc_entry, oops)
HANDLER(fault_entry, on_fault)

#define PANIC() __asm__ volatile("movs r0, #4; svc 2" ::: "r0")
void assert_post_action(void) { PANIC(); }

void misbehave(int how)
{
	int doubled = how * 2;
	*(volatile int *)0xe000ed14 |= 0x10; /* DIV_0_TRP */
	if (how == 1) sink = doubled / (how - choice); /* divide */
	if (how == 2) PANIC(); /* panic */
	if (how == 3) assert_post_action(); /* assert */
}

int main(void) { for (;;) misbehave(choice); }
void reset(void)
{
	choice = 0;
	__asm__ volatile("msr psp, %0; msr control, %1; isb; b main" :: "r"(0x20001000), "r"(2));
}
void __aeabi_unwind_cpp_pr0(void) {}
__attribute__((section(".vectors"))) void *const vectors[] = {
	(void *)0x20002000, reset, 0, fault_entry, [11] = svc_entry,
};
`;

async function onQemu(machine: string, cpu: string, text?: string, source = SOURCE) {
  const folder = compiled(source, cpu, text);
  const elf = join(folder, 'firmware.elf');
  const options = ['-M', machine, '-kernel', elf, '-display', 'none', '-serial', 'none', '-nic', 'none', '-S'];
  const qemu = startProcess('qemu-system-arm', [...options, '-gdb', 'tcp:127.0.0.1:0', '-monitor', 'stdio']);
  onTestFinished(() => qemu.stop());
  qemu.child.stdin?.write('info chardev\n');
  const [, port] = await qemu.waitFor(/gdb: .*127\.0\.0\.1:(\d+)\D/);
  const ide = await windowOn(folder);
  await ide.call('bench.chooseProbe', { spec: `gdb:127.0.0.1:${port}` });
  await ide.choose('image', elf);
  await ide.call('debug.start', { mode: 'launch' });
  expect((await ide.stopped()).reason).toBe('Stopped at main');
  async function faultOf(how: number) {
    await ide.run('reset');
    await ide.call('debug.assign', { expression: 'choice', value: String(how) });
    return (await ide.run('continue')).fault;
  }
  return { ...ide, qemu, faultOf, file: join(folder, 'main.c') };
}

const at = (mark: string) => ({ function: 'misbehave', location: { line: lineOf(SOURCE, `/* ${mark} */`) } });
const TOOLS = ['gdb-multiarch', 'qemu-system-arm', 'arm-none-eabi-gcc'];

test("on QEMU's Cortex-M3, whose server takes one client: breakpoints, structures, steps and memory", async (context) => {
  needTools(context, ...TOOLS);
  const { call, breakAt, run, file, values, state, bench } = await onQemu('mps2-an385', 'cortex-m3');
  await breakAt({ kind: 'line', file, line: lineOf(SOURCE, '/* scaled */'), condition: 'factor == 2' });
  await run('continue');
  const { locals } = await call('debug.variables', { watches: [], expanded: ['local reading', 'local reading/1'] });
  expect(locals).toMatchObject([
    { name: 'reading', children: [{ name: 'id', value: '7' }, { children: [{ name: 'raw', value: '21' }, {}] }, {}] },
    { name: 'factor', value: '2' },
    { name: 'result', value: '42' },
  ]);
  expect(await values(['round'], 1)).toEqual(['2']);
  expect((await run('out')).reason).toBe('Returned 42');
  await run('over');
  expect((await run('into')).frames[0]?.function).toBe('misbehave');
  expect((await call('debug.memory', { at: '&sink', length: 8 })).bytes).toContain(42);
  await call('debug.writeRegister', { name: 'r8', value: 5 });
  expect((await call('debug.core', {})).registers).toContainEqual({ name: 'r8', value: 5 });
  await breakAt({ kind: 'watch', expression: 'sink', on: 'write', condition: 'sink == 210' });
  expect((await run('continue')).reason).toBe('sink changed from 189 to 210');
  await breakAt({ kind: 'watch', expression: 'choice', on: 'read' });
  expect((await run('continue')).reason).toBe('choice was read: 0');
  await breakAt({ kind: 'watch', expression: 'sink', on: 'access' });
  expect((await run('continue')).reason).toBe('sink changed from 210 to 231');
  await breakAt();
  await call('debug.control', { action: 'continue' });
  // A moment's halt for a reading shows no stop, and Pause still does.
  const target = bench.target() as Target;
  const inPause = await whileHalted(target, async () => [await readValue(target, 0), (await state()).status]);
  expect([...inPause, await target.state()]).toEqual([0x20002000, 'running', 'running']);
  await whileHalted(target, () => run('halt'));
  expect(await state()).toMatchObject({ status: 'stopped' });
  await call('debug.control', { action: 'continue' });
  await expect(call('debug.memory', { at: '0', length: 4 })).rejects.toThrow('only while the core is halted');

  await call('debug.stop', {});
  expect(await state()).toMatchObject({ status: 'off', problem: null });
  await expect.poll(() => call('bench.state', {}), PATIENCE).toMatchObject({ busy: null, run: 'running' });
});

test.for([
  ['mps2-an385', 'cortex-m3', '0'],
  ['mps2-an505', 'cortex-m33', '10000000'],
])('faults on %s are told from the fault registers', async ([machine = '', cpu = '', text], context) => {
  needTools(context, ...TOOLS);
  const { faultOf, call, run, breakAt } = await onQemu(machine, cpu, text);
  const refused = { name: 'HardFault', causes: ['The bus refused a read at 0x3ffffff0.'], place: at('read') };
  expect(await faultOf(1)).toMatchObject(refused);
  await breakAt({ kind: 'function', name: 'spin' });
  expect((await run('continue')).fault).toMatchObject({ ...refused, caveat: null });
  await breakAt();
  expect(await faultOf(2)).toMatchObject({
    causes: [expect.stringContaining('undefined instruction')],
    place: at('trap'),
  });
  expect(await faultOf(3)).toMatchObject({ caveat: 'The place is the last call before the jump.', place: at('call') });
  expect(await faultOf(cpu === 'cortex-m3' ? 6 : 5)).toMatchObject(
    cpu === 'cortex-m3'
      ? { name: 'MemManage fault', causes: ['The MPU refused a write at 0x20003004.'], place: at('guarded') }
      : {
          name: 'UsageFault',
          causes: ['The stack overflowed: its pointer went below the limit register.'],
          place: null,
        },
  );
  if (cpu === 'cortex-m3')
    expect(await faultOf(7)).toMatchObject({ causes: [expect.stringContaining('may not run')], place: at('data') });
  expect(await faultOf(4)).toMatchObject({
    name: 'UsageFault',
    causes: ['The code divided by zero.'],
    place: at('divide'),
  });
  await call('debug.stop', {});
  await call('bench.control', { action: 'halt' });
  expect((await call('debug.core', {})).fault).toMatchObject({ name: 'UsageFault', place: { function: 'misbehave' } });
});

test("a thread's fault, panic or assertion is traced through a handler that GDB cannot unwind", async (context) => {
  needTools(context, ...TOOLS);
  const { faultOf, stopped, values, call, run, printed } = await onQemu('mps2-an385', 'cortex-m3', '0', KERNEL_SOURCE);
  for (const [how, mark, cause] of [
    [2, 'panic', 'The code called k_panic.'],
    [3, 'assert', 'An assertion failed.'],
    [1, 'divide', 'The code divided by zero.'],
  ] as const) {
    const location = { line: lineOf(KERNEL_SOURCE, `/* ${mark} */`) };
    expect(await faultOf(how)).toMatchObject({ causes: [cause], place: { location }, caveat: null });
    const { frames, focus } = await stopped();
    expect(frames.slice(focus.frame, focus.frame + 2)).toMatchObject([{ location }, { function: 'main' }]);
    expect(await values(['doubled'], focus.frame)).toEqual([String(how * 2)]);
    await call('debug.console', { command: 'print doubled + 100', frame: focus.frame });
    expect(printed.debug).toContain(`= ${how * 2 + 100}`);
  }
  // Finding PSP has left the core as it was, and a step is followed into the handler.
  const { frames, fault } = await stopped();
  const { registers } = await call('debug.core', {});
  expect(registers).toContainEqual(fault?.registers.find(({ name }) => name === 'r0'));
  const step = await run('instruction');
  expect([step.focus.frame, step.frames[0]?.address]).toEqual([0, (frames[0]?.address ?? 0) + 4]);

  // The handler clears the fault registers, and the kernel's reason still tells the cause.
  await call('debug.console', { command: 'tbreak z_fatal_error' });
  const { fault: later } = await run('continue');
  expect(later?.registers).toContainEqual({ name: 'cfsr', value: 0 });
  expect(later).toMatchObject({ causes: fault?.causes, place: fault?.place });
});

test("faults on QEMU's Cortex-M0, which records no cause, are told from the instruction", async (context) => {
  needTools(context, ...TOOLS);
  const { faultOf } = await onQemu('microbit', 'cortex-m0');
  const refused = 'The code tried to read 4 bytes at 0x3ffffff0, and the bus or the MPU refused.';
  expect(await faultOf(1)).toMatchObject({ causes: [refused], place: at('read') });
  expect(await faultOf(2)).toMatchObject({ causes: [expect.stringContaining('trap instruction')], place: at('trap') });
  expect(await faultOf(3)).toMatchObject({ causes: [expect.stringContaining('even address')], place: at('call') });
});

test("the FPU's registers of QEMU's Cortex-M4 are read and written, with GDB and without", async (context) => {
  needTools(context, ...TOOLS);
  const { call, values } = await onQemu('mps2-an386', 'cortex-m4');
  const floats = async () => (await call('debug.core', {})).registers.filter(({ name }) => /^s\d/.test(name));
  const bits = [0x3fc00000, 0xc2f6e979, 0x80000000, 0x7f800000, 1];
  for (const [index, value] of bits.entries()) await call('debug.writeRegister', { name: `s${index}`, value });
  expect(await values(['$s0'])).toEqual(['1.5']);
  expect(bits.map(describeFloat)).toEqual(['1.5', '-123.456', '-0', 'Infinity', '1e-45']);
  const withGdb = await floats();
  expect(withGdb.map(({ value }) => value)).toEqual([...bits, ...Array(27).fill(0)]);
  await call('debug.stop', {});
  await call('bench.control', { action: 'halt' });
  expect(await floats()).toEqual(withGdb);
  await call('debug.writeRegister', { name: 's1', value: 7 });
  expect((await floats()).slice(0, 3).map(({ value }) => value)).toEqual([bits[0], 7, bits[2]]);
});

test('a server that died while the core was halted is told once, at the next step', async (context) => {
  needTools(context, ...TOOLS);
  const { qemu, call, state, printed } = await onQemu('mps2-an385', 'cortex-m3');
  await qemu.stop();
  await call('debug.control', { action: 'over' });
  await expect.poll(state, PATIENCE).toMatchObject({ status: 'off', problem: { message: 'GDB lost the target.' } });
  expect(printed.debug).not.toContain('Traceback');
});
