import { SaxesParser } from 'saxes';
import { type FlashRegion, isSoundRegion } from '../../flash/device.ts';
import type { GdbClient } from './client.ts';

export interface RegisterSlot {
  name: string;
  number: number;
  bits: number;
}

interface Element {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

const MAX_INCLUDES = 32;

/** What GDB assumes of an Arm target that describes nothing. */
const ARM_REGISTERS: RegisterSlot[] = [
  ...[...Array.from({ length: 13 }, (_, index) => `r${index}`), 'sp', 'lr', 'pc'].map((name, number) => ({
    name,
    number,
    bits: 32,
  })),
  { name: 'xpsr', number: 25, bits: 32 },
];

/** The registers that the server's `target.xml` names. */
export async function readRegisterSlots(client: GdbClient): Promise<RegisterSlot[]> {
  const slots: RegisterSlot[] = [];
  let includes = 0;
  const read = async (file: string): Promise<void> => {
    for (const { name, attributes } of elementsOf((await client.document('features', file)) ?? '')) {
      if (name === 'xi:include' && attributes.href && includes++ < MAX_INCLUDES) await read(attributes.href);
      if (name !== 'reg' || !attributes.name) continue;
      const number = attributes.regnum ? Number(attributes.regnum) : (slots.at(-1)?.number ?? -1) + 1;
      slots.push({ name: attributes.name.toLowerCase(), number, bits: Number(attributes.bitsize) });
    }
  };
  await read('target.xml');
  const sound = slots.filter(({ number, bits }) => isCount(number) && isCount(bits - 1));
  return sound.length > 0 ? sound : ARM_REGISTERS;
}

/** The flash that the server says it can program. */
export async function readFlashRegions(client: GdbClient): Promise<FlashRegion[]> {
  const elements = elementsOf((await client.document('memory-map')) ?? '');
  return elements.flatMap(({ name, attributes }, index) => {
    if (name !== 'memory' || attributes.type !== 'flash') return [];
    const block = elements[index + 1];
    const eraseSize = block?.attributes.name === 'blocksize' ? Number(block.text) : 0;
    const region = { start: Number(attributes.start), size: Number(attributes.length), eraseSize };
    return isSoundRegion(region) ? [region] : [];
  });
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= 0xffff;
}

/** In the order that they open. Servers' XML is often slightly wrong, so errors are passed over. */
function elementsOf(xml: string): Element[] {
  const elements: Element[] = [];
  const parser = new SaxesParser();
  parser.on('error', () => {});
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, attributes, text: '' }));
  parser.on('text', (text) => {
    const last = elements.at(-1);
    if (last) last.text += text;
  });
  parser.write(xml).close();
  return elements;
}
