import type { ReactNode } from 'react';
import { DIFFERENCES, findingLists, resultTitle, type Unit, type UnitVerification } from '../../core/api/bundle.ts';
import { Icon, Section } from '../components/index.ts';
import type { Tone } from '../state/notifications.ts';

export const RESULT_LOOKS: Record<Unit['result'], { tone: Tone; icon: string }> = {
  passed: { tone: 'success', icon: 'pass' },
  differs: { tone: 'warning', icon: 'warning' },
  refused: { tone: 'error', icon: 'circle-slash' },
  failed: { tone: 'error', icon: 'error' },
};

export function ResultBanner({ unit, children }: { unit: Unit; children?: ReactNode }): ReactNode {
  const { tone, icon } = RESULT_LOOKS[unit.result];
  return (
    <div className="field-result" data-tone={tone} role="status">
      <Icon name={icon} tone={tone} />
      <div>
        <strong>{resultTitle(unit)}</strong>
        {children && <p>{children}</p>}
      </div>
    </div>
  );
}

export function Findings({ verification }: { verification: UnitVerification }): ReactNode {
  return (
    <div>
      {findingLists(verification).map(([title, lines]) => (
        <Section key={title} title={`${title} (${lines.length})`} startsClosed={title !== DIFFERENCES}>
          <ul className="field-findings">
            {lines.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        </Section>
      ))}
    </div>
  );
}
