import { type Command, InvalidArgumentError } from 'commander';
import type { SimulatorAddresses } from '../../simulator/messages.ts';
import { print, printJson, printTable, relay, remark, untilInterrupted } from '../output.ts';

interface SimOptions {
  gdb?: number;
  debugPort?: number;
  uart?: number;
  bootloader?: number;
  json?: boolean;
}

export function addSimCommands(program: Command): void {
  program
    .command('sim')
    .description('Simulate a chip, as a GDB server on loopback, until interrupted')
    .argument('<part>', 'the chip, such as ATSAMD21J18A')
    .option('--gdb <port>', 'the port for GDB (default: any free one, as for the others)', parsePort)
    .option('--debug-port <port>', "the port for OpenOCD's remote_bitbang adapter", parsePort)
    .option('--uart <port>', "the port for the UART's bytes", parsePort)
    .option('--bootloader <port>', 'put a serial bootloader in flash, and serve it on this port', parsePort)
    .option('--json', "print the ports as JSON, and leave out the UART's output")
    .action(simulate);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

async function simulate(part: string, options: SimOptions): Promise<void> {
  const interrupted = untilInterrupted();
  const { startSimulator } = await import('../../simulator/simulator.ts');
  const simulator = await startSimulator({
    part,
    gdbPort: options.gdb,
    debugPort: options.debugPort,
    uartPort: options.uart,
    bootloaderPort: options.bootloader,
  });
  const { gdbPort, debugPort, uartPort, bootloaderPort } = simulator;
  if (options.json) printJson({ part: simulator.part, gdbPort, debugPort, uartPort, bootloaderPort });
  else {
    printAddresses(simulator);
    remark("The firmware's output follows. Press Ctrl+C to stop.");
    const { stdout } = process;
    const decoder = new TextDecoder();
    simulator.onUart((bytes) =>
      stdout.isTTY ? relay(stdout, decoder.decode(bytes, { stream: true })) : stdout.write(bytes),
    );
  }
  const failure = await Promise.race([interrupted, simulator.ended]);
  await simulator.dispose();
  if (failure) throw failure;
}

function printAddresses({ part, gdbPort, debugPort, uartPort, bootloaderPort }: SimulatorAddresses): void {
  const ports = { 'GDB server': gdbPort, 'Debug port': debugPort, UART: uartPort, Bootloader: bootloaderPort };
  print(`Simulated ${part}`);
  printTable(Object.entries(ports).flatMap(([name, port]) => (port === null ? [] : [[name, `127.0.0.1:${port}`]])));
}
