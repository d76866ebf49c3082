// These tools are not run here. Stand-ins show what Pinwright asks of them, and that it tidies up.
import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { NO_LAYOUT } from '../../core/flash/layout.ts';
import { findBootImage } from '../../core/simulator/da1470x/boot.ts';
import { Flasher } from '../../main/flash/flasher.ts';
import { loadImage } from '../../main/flash/image-file.ts';
import type { ProbeOptions } from '../../main/probe/open.ts';
import { TOOL_PATHS } from '../../main/tools/find.ts';
import { setTrusted } from '../../main/tools/trust.ts';
import { binImage, openedProbe, pattern, standIn, temporaryJournal, temporarySettings } from '../support/bench.ts';
import { da1470xFirmware } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { boardWith } from './board.ts';

/**
 * A GDB server over 4 kB of flash. As J-Link's may, it holds plain writes back until the core runs, then loses the rest
 * of the sector unless told not to, and caches reads.
 */
const server = (ready: string) => `
  const args = process.argv.slice(2);
  const port = /-port[= ](\\d+)/.exec(args.join(' '))[1];
  const flash = Buffer.alloc(4096, 0x55);
  let keeps = false;
  const held = [];
  let cache = Buffer.from(flash);
  let halted = true;
  const answer = (packet) => {
    const [address, length] = packet.slice(1).split(/[,:]/).map((digits) => parseInt(digits, 16));
    if (packet.startsWith('qRcmd,')) {
      const command = Buffer.from(packet.slice(6), 'hex').toString();
      console.log('monitor ' + command);
      if (command.startsWith('exec SetFlashDLNoRMWThreshold')) return (keeps = true) && 'OK';
      if (['step', 'go'].includes(command) && held.length && !keeps) flash.fill(0xff);
      if (['step', 'go'].includes(command)) for (const [at, bytes] of held.splice(0)) bytes.copy(flash, at);
      if (command === 'exec InvalidateCache') return (cache = Buffer.from(flash)) && 'OK';
      halted = !['go', 'continue'].includes(command);
      return 'OK';
    }
    if (packet[0] === 'M') return held.push([address, Buffer.from(packet.split(':')[1], 'hex')]) && 'OK';
    if (packet[0] !== 'm') return '';
    if (address === 0xe000edf0) return halted ? '03000200' : '01000001';
    return address < 4096 ? cache.toString('hex', address, address + length) : 'E01';
  };
  require('node:net').createServer({ noDelay: true }, (socket) => {
    let text = '';
    socket.on('error', () => {}).on('data', (bytes) => {
      text = (text + bytes).replace(/\\$([^#]*)#../g, (_, packet) => {
        const reply = answer(packet);
        const sum = [...Buffer.from(reply)].reduce((a, b) => a + b, 0) % 256;
        socket.write('+$' + reply + '#' + sum.toString(16).padStart(2, '0'));
        return '';
      });
    });
  }).listen(port, '127.0.0.1', () => console.log(process.pid + ' ' + args.join(' ') + '\\n${ready}'));
`;

async function opened(spec: string, source: string, options: ProbeOptions = {}) {
  const { settings = temporarySettings() } = options;
  await settings.set(TOOL_PATHS, { [spec.split(':')[0]]: standIn(source) });
  let log = '';
  const probe = await openedProbe(spec, { settings, serial: '000683', onOutput: (text) => (log += text), ...options });
  return { probe, log: () => log };
}

test('J-Link is kept to loopback and one probe, is verified after it has programmed, and is ended', async () => {
  const { probe, log } = await opened('jlink:nRF52840_xxAA', server('Waiting for GDB connection...'));
  expect(log()).toMatch(
    /-select usb=683 -device nRF52840_xxAA -endian little -if swd .* -strict -nogui -nohalt -noir -localhostonly 1\n/,
  );
  expect(await probe.target.state()).toBe('running');
  await new Flasher(probe, { journal: temporaryJournal() }).flash({ image: binImage(pattern(1000)), address: 8 });
  expect([...(await probe.target.readMemory(7, 1002))]).toEqual([0x55, ...pattern(1000), 0x55]);
  expect(await probe.target.state()).toBe('running');
  await probe.close();
  expect(() => process.kill(Number.parseInt(log(), 10), 0)).toThrow('ESRCH');
});

test('pyOCD is told not to erase a locked chip, and writes that never arrive fail verification', async () => {
  const { probe, log } = await opened('pyocd:nrf52840', server('GDB server listening on port'));
  expect(log()).toMatch(/gdbserver --target=nrf52840 --uid=000683 .*--connect=attach .*-Oauto_unlock=false/);
  await expect(
    new Flasher(probe, { journal: temporaryJournal() }).flash({ image: binImage(pattern(8)) }),
  ).rejects.toThrow('Verification failed');
});

test("J-Link gets the board's loader and options, its script only once trusted, and no option that is not known", async () => {
  const jlink = server('Waiting for GDB connection...');
  const script = join(temporaryFolder({ 'my board/a.JLinkScript': '' }), 'my board/a.JLinkScript');
  const args = `--device=RT "--loader=Loader=QSPI" --dev-id=42 --flash-sram "--tool-opt=-JTAGConf -1,-1 -autoconnect 1"`;
  const configuration = boardWith('jlink', `${args} "--tool-opt=-jlinkscriptfile ${script}"`);
  const options = { configuration, settings: temporarySettings(), serial: undefined };
  await expect(opened('jlink', jlink, options)).rejects.toThrow('is not trusted yet');
  await setTrusted(options.settings, configuration.appFolder, true);
  const { probe, log } = await opened('jlink', jlink, options);
  expect(log()).toContain('-select usb=42 -device RT?Loader=QSPI ');
  expect(log()).toContain(`-noir -jtagconf -1,-1 -jlinkscriptfile ${script} -localhostonly 1`);
  await expect(
    new Flasher(probe, { journal: temporaryJournal() }).flash({ image: binImage(pattern(8)) }),
  ).rejects.toThrow('a way of its own (--flash-sram)');
  const open = boardWith('jlink', '--device=RT --tool-opt=-nolocalhostonly');
  await expect(opened('jlink', jlink, { configuration: open })).rejects.toThrow('"-nolocalhostonly", which Pinwright');
});

test("pyOCD gets the board's tuning, is never told to reset on connecting, and is explained where it fails", async () => {
  const pyocd = server('GDB server listening on port');
  const args = '--target=x "--flash-opt=-O reset_type=hw" "--flash-opt=-O connect_mode=under-reset"';
  const configuration = boardWith('pyocd', args, { 'support/pyocd.yaml': 'reset.post_delay: 0.5' });
  const { log } = await opened('pyocd', pyocd, { configuration });
  expect(log()).toContain('--no-config -Oreset.post_delay=0.5 -Oreset_type=hw -Oauto_unlock=false');
  const failing = (line: string) =>
    opened('pyocd', `console.error('0000311 I Started [board]\\n${line}')`, { configuration });
  await expect(failing('0000312 C No cores were discovered! [__main__]')).rejects.toMatchObject({
    message: expect.stringMatching(/ready: No cores were discovered\.$/),
    remedy: expect.stringContaining('under reset'),
  });
  await expect(failing('0000312 C Target type x not recognized. [__main__]')).rejects.toMatchObject({
    remedy: expect.stringContaining('pyocd pack install x'),
  });
  const scripted = boardWith('pyocd', '--target=x', { 'support/pyocd.yaml': 'user_script: a.py' });
  await expect(opened('pyocd', pyocd, { configuration: scripted })).rejects.toThrow('user_script=a.py');
});

async function ezFlashCliOn(chip: string, flashChip: string, contents: Uint8Array) {
  const flash = join(temporaryFolder({ flash: contents }), 'flash');
  const { probe, log } = await opened(
    'ezflashcli',
    `const fs = require('node:fs');
     const [jlink, command, address, ...rest] = process.argv.slice(2);
     const flash = fs.readFileSync(${JSON.stringify(flash)});
     console.log(jlink, command, address ?? '');
     if (command === 'probe') console.error('INFO:root:Smartbond chip: ${chip}\\nINFO:root:  - Device Id: ${flashChip}');
     if (command === 'read_flash_bin') fs.writeFileSync(rest[1], flash.subarray(+address, +address + +rest[0]));
     if (command === 'write_flash') fs.readFileSync(rest[0]).copy(flash, +address);
     fs.writeFileSync(${JSON.stringify(flash)}, flash);`,
  );
  return { probe, log, flash };
}

test('ezFlashCLI is given offsets in the flash, and whole sectors', async () => {
  const { probe, log, flash } = await ezFlashCliOn('DA1469x', 'MX25U3235F', pattern(0x4000, 1));
  const layout = { ...NO_LAYOUT, flash: { start: 0x16000000, size: 0x4000 } };
  await new Flasher(probe, { journal: temporaryJournal(), layout }).flash({
    image: binImage(pattern(100)),
    address: 0x16002400,
  });
  const expected = pattern(0x4000, 1);
  expected.set(pattern(100), 0x2400);
  expect(readFileSync(flash).equals(expected)).toBe(true);
  expect(log()).toMatch(/--jlink=000683 write_flash 0x2000\n.*--jlink=000683 go/s);
});

test('through ezFlashCLI, a DA1470x gets its headers too', async () => {
  const { probe, flash } = await ezFlashCliOn('DA1470x', 'MX25U6432', new Uint8Array(0x5000).fill(0xff));
  await new Flasher(probe, { journal: temporaryJournal(), part: 'da14708' }).flash({
    image: await loadImage(da1470xFirmware),
  });
  expect(findBootImage(readFileSync(flash))).toMatchObject({ codeOffset: 0x3400, product: { burstA: 0xa8a500eb } });
});
