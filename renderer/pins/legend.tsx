import type { ReactNode } from 'react';
import type { PinOverview } from '../../core/api/pins.ts';

export function Legend({ overview: { legend, pads } }: { overview: PinOverview }): ReactNode {
  return (
    <ToneLegend legend={legend}>
      {pads.some(({ changed }) => changed) && (
        <li>
          <span className="pin-swatch" data-mark="changed" />
          Set by your app
        </li>
      )}
      {pads.some(({ fault }) => fault) && (
        <li>
          <span
            className="pin-swatch"
            data-mark="fault"
            data-tone={pads.some(({ fault }) => fault === 'error') ? 'error' : 'warning'}
          />
          Problem
        </li>
      )}
    </ToneLegend>
  );
}

export function ToneLegend({ legend, children }: Pick<PinOverview, 'legend'> & { children: ReactNode }): ReactNode {
  return (
    <ul className="pin-legend muted" aria-label="Legend">
      {legend.map(({ tone, title }) => (
        <li key={tone}>
          <span className="pin-swatch" data-pin-tone={tone} />
          {title}
        </li>
      ))}
      {children}
    </ul>
  );
}
