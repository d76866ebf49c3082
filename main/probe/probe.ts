import type { FlashDevice } from '../../core/flash/device.ts';
import type { Range } from '../../core/flash/ranges.ts';
import type { ToolFlash } from '../../core/flash/target-device.ts';
import type { Runners } from '../../core/runners/runners.ts';
import type { ProbeKind } from '../../core/target/probe-spec.ts';
import type { Target } from '../../core/target/target.ts';
import type { Settings } from '../settings/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';

export interface GdbEndpoint {
  host: string;
  port: number;
  /** Pinwright's own target holds the server's only connection: see {@link Probe.lendGdb}. */
  exclusive: boolean;
  /** The `monitor` commands that reset the chip and leave it halted. */
  reset: string[];
  /** It writes a breakpoint over the code wherever it has no flash driver, where others choose the core's own. */
  patchesCode: boolean;
}

/** An open way to a chip, with whatever tool was started for it. */
export interface Probe {
  readonly kind: ProbeKind;
  /** For people: `OpenOCD`, `Simulated ATSAMD21J18A`. */
  readonly label: string;
  /** A bootloader has none: it can only flash. */
  readonly target: Target | undefined;
  readonly gdb: GdbEndpoint | undefined;
  /** The simulator that was started for it. */
  readonly simulator?: Simulator;
  /** The server halted the core on being connected to. Closing the probe lets it run again. */
  readonly haltedByServer?: boolean;
  /** With a target: the tool's own way to flash. `flash` is where the project or the chip's pack puts it. */
  toolFlash?(flash: Range[]): ToolFlash;
  /** Without a target: the flash as the tool offers it. */
  openDevice?(flash: Range[]): Promise<FlashDevice>;
  /** The serial port that the tool needs for itself. */
  readonly port?: string;
  /** Closes `target` and leaves the server running for GDB. Gives the function that attaches a new `target`. */
  lendGdb?(): Promise<() => Promise<void>>;
  /** Ends the connection, and any process that was started for it. */
  close(): Promise<void>;
}

export interface DebugProbe extends Probe {
  readonly target: Target;
}

/** What each kind of probe is opened with. */
export interface ProbeContext {
  settings: Settings;
  serial: string | undefined;
  runners: Runners | undefined;
  /** The project's part number. */
  part: string | undefined;
  /** A configuration's name stands only for OpenOCD's own, never for a file in the current folder. */
  stockScriptOnly?: boolean;
  /** A field bundle's checked settings, in place of the board's: OpenOCD's commands, or a runner's arguments. */
  carried?: string[];
  /** Call before using anything from `runners` that can run a command. Throws unless the project is trusted. */
  requireTrust(what: string): void;
  /** What the tool prints. */
  onOutput?(text: string): void;
}
