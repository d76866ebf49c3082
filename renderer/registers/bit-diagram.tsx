import type { ReactNode } from 'react';
import { differenceFromReset, type Field, type Register } from '../../core/api/registers.ts';
import { useChangedBits, useReading } from './live.ts';

const BITS_PER_ROW = 8;
const LETTERS_PER_BIT = 3;

/** The register a byte to a row, highest bit first, with each field's name under its bits. */
export function BitDiagram({ register }: { register: Register }): ReactNode {
  const reading = useReading(register.id);
  const changed = useChangedBits(register.id);
  const value = typeof reading === 'number' ? reading : undefined;
  const differing = value === undefined ? 0 : differenceFromReset(register, value);
  const tops = Array.from({ length: register.bits / BITS_PER_ROW }, (_, row) => register.bits - 1 - row * BITS_PER_ROW);
  const label = `Bits of ${register.name}${value === undefined ? '' : `: ${value.toString(2).padStart(register.bits, '0')}`}`;
  return (
    <div className="bit-diagram" role="img" aria-label={label}>
      {tops.map((top) => {
        const bits = Array.from({ length: BITS_PER_ROW }, (_, column) => top - column);
        return (
          <div key={top} className="bit-row">
            {bits.map((bit) => (
              <span
                key={bit}
                className="bit mono"
                data-reserved={(register.fields.length > 0 && !fieldAt(register, bit)) || undefined}
                data-differs={(differing >>> bit) & 1 || undefined}
                data-changed={(changed >>> bit) & 1 || undefined}
              >
                <small>{bit}</small>
                {value === undefined ? '·' : (value >>> bit) & 1}
              </span>
            ))}
            {runsOf(register, bits).map(({ field, column, length }) => (
              <span
                key={column}
                className="bit-field"
                data-upright={(length === 1 && field.name.length > LETTERS_PER_BIT) || undefined}
                style={{ gridColumn: `${column + 1} / span ${length}` }}
                title={field.name}
              >
                <span>{field.name}</span>
              </span>
            ))}
          </div>
        );
      })}
    </div>
  );
}

function fieldAt({ fields }: Register, bit: number): Field | undefined {
  return fields.find(({ lsb, width }) => bit >= lsb && bit < lsb + width);
}

/** Each field's stretch of one row. */
function runsOf(register: Register, bits: number[]): { field: Field; column: number; length: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const [column, bit] of bits.entries()) {
    const field = fieldAt(register, bit);
    const last = runs.at(-1);
    if (last && last.field === field) last.length++;
    else if (field) runs.push({ field, column, length: 1 });
  }
  return runs;
}
