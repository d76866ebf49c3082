import { type ConsoleState, RTT_CONSOLE } from '../../core/api/bundle.ts';
import { DEFAULT_LINE_SETTINGS, type TerminalSource } from '../../core/api/terminal.ts';
import type { FieldBundle } from '../../core/bundle/bundle.ts';
import { plainText } from '../../core/plain-text.ts';
import { Turns } from '../../core/target/link.ts';
import type { Probe } from '../probe/probe.ts';
import type { LineSource } from '../serial/line.ts';
import { rttPlaces, rttSource } from '../serial/rtt-line.ts';
import { realPort, serialSource } from '../serial/serial-line.ts';
import { simulatorSource } from '../serial/simulator-line.ts';
import { Terminal } from '../serial/terminal.ts';

const KEPT_CHARACTERS = 64 << 10;

/** What the unit in hand prints: on the chosen serial port or by RTT, or else on the simulator's UART. */
export class UnitConsole {
  private readonly bundle: FieldBundle;
  private readonly onChange: () => void;
  private readonly decoder = new TextDecoder();
  private readonly turns = new Turns();
  private terminal: Terminal | undefined;
  private port: string | null = null;
  private probe: Probe | undefined;
  private isFlashed = false;
  private isFlashing = false;
  private received = '';

  constructor(bundle: FieldBundle, onChange: () => void) {
    this.bundle = bundle;
    this.onChange = onChange;
  }

  state(): ConsoleState {
    const problem = this.terminal?.info.problem ?? null;
    return { port: this.port, text: plainText(this.received), problem };
  }

  /** A port that is away, as between two units, is opened as soon as it is back. */
  watchPort(port: string | null): Promise<void> {
    this.port = port;
    return this.reopen();
  }

  /** Undefined between two units. */
  attach(probe: Probe | undefined): Promise<void> {
    this.probe = probe;
    this.isFlashed = false;
    this.isFlashing = false;
    return this.reopen();
  }

  /** Reading RTT writes to RAM, where a tool may keep its flash routine. */
  async beforeFlash(): Promise<void> {
    this.isFlashing = true;
    if (this.port === RTT_CONSOLE) await this.reopen();
  }

  async afterFlash(): Promise<void> {
    this.isFlashing = false;
    this.isFlashed = true;
    if (!this.terminal) await this.reopen();
  }

  clear(): void {
    this.received = '';
    this.onChange();
  }

  close(): Promise<void> {
    return this.turns.take(() => this.closeTerminal());
  }

  private reopen(): Promise<void> {
    return this.turns.take(async () => {
      await this.closeTerminal();
      const source = this.source();
      if (source) await this.watch(...source);
    });
  }

  private source(): [TerminalSource, LineSource] | undefined {
    const { port, probe } = this;
    if (port === RTT_CONSOLE) {
      if (!probe?.target || this.isFlashing) return undefined;
      const { image, layout, chip } = this.bundle;
      const bench = { target: () => probe.target, places: async () => rttPlaces(image, layout, chip ?? undefined) };
      return [{ kind: 'rtt', channel: 0, mayHalt: false }, rttSource(bench, 0, false)];
    }
    if (probe?.simulator) return [{ kind: 'simulator' }, simulatorSource(() => probe.simulator)];
    // A bootloader may be on the console's own port.
    if (!port || (probe?.port && !this.isFlashed && realPort(probe.port) === realPort(port))) return undefined;
    return [{ kind: 'serial', path: port }, serialSource(port)];
  }

  private async closeTerminal(): Promise<void> {
    const { terminal } = this;
    this.terminal = undefined;
    await terminal?.close();
    this.onChange();
  }

  private async watch(kind: TerminalSource, source: LineSource): Promise<void> {
    let position = 0;
    const onReceived = (): void => {
      const { chunks, next } = terminal.scrollback.read(position);
      const text = chunks.map(({ data }) => this.decoder.decode(Buffer.from(data, 'base64'), { stream: true }));
      this.received = (this.received + text.join('')).slice(-KEPT_CHARACTERS);
      position = next;
      if (chunks.length > 0) onReceived();
      else this.onChange();
    };
    const settings = {
      ...DEFAULT_LINE_SETTINGS,
      baudRate: this.bundle.layout.consoleBaud || DEFAULT_LINE_SETTINGS.baudRate,
    };
    const terminal = new Terminal(1, kind, source, settings, { onChange: this.onChange, onReceived });
    this.terminal = terminal;
    await terminal.resume();
  }
}
