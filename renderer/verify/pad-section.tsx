import type { ReactNode } from 'react';
import { Button, Row, Section } from '../components/index.ts';
import { attempt } from '../state/notifications.ts';
import { applyPads, drivePad } from './actions.ts';
import { useLivePins } from './live.ts';
import { useVerification } from './store.ts';

const DRIVES = { high: 'Drive high', low: 'Drive low', input: 'Make input' } as const;

/** The pad as the chip has it, with the buttons that change it there. */
export function PadSection({ id }: { id: string }): ReactNode {
  const sample = useLivePins((live) => live.sample);
  const { report, saved } = useVerification();
  const pad = (sample?.pads ?? (saved && report?.pads))?.find((candidate) => candidate.pad === id);
  if (!pad) return null;
  const differs = pad.verdict === 'differs' || pad.verdict === 'explained';
  return (
    <Section title={sample ? 'On the chip' : `In ${saved?.title}`}>
      <Row label="Function" mono>
        {pad.function}
      </Row>
      <Row label="Level">{pad.level ?? 'The chip does not tell'}</Row>
      {pad.message && <p className={differs ? undefined : 'muted'}>{pad.message}</p>}
      {sample?.canChange && (
        <div className="button-row verify-pad-buttons">
          {Object.entries(DRIVES).map(([drive, title]) => (
            <Button key={drive} onPress={() => attempt(() => drivePad(id, drive as keyof typeof DRIVES))}>
              {title}
            </Button>
          ))}
          <Button isDisabled={!differs} onPress={() => attempt(() => applyPads(id))}>
            Set as configured
          </Button>
        </div>
      )}
    </Section>
  );
}
