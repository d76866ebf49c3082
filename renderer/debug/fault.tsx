import type { ReactNode } from 'react';
import { type FaultReport, hex } from '../../core/api/debug.ts';
import { Icon, LocationLink } from '../components/index.ts';

export function Fault({ fault }: { fault: FaultReport }): ReactNode {
  const { name, causes, caveat, place, source, thread, registers } = fault;
  return (
    <div className="debug-fault-card" role="alert">
      <h3>
        <Icon name="flame" tone="error" /> {name}
      </h3>
      <p>{causes.join(' ')}</p>
      {place && (
        <p>
          In <code>{place.function ?? 'unknown code'}</code> at{' '}
          {place.location ? <LocationLink location={place.location} /> : <code>{hex(place.address, 8)}</code>}
        </p>
      )}
      {source && <code className="debug-fault-source">{source}</code>}
      {thread && (
        <p>
          Thread: <code>{thread}</code>
        </p>
      )}
      {caveat && <p>{caveat}</p>}
      {registers.length > 0 && (
        <details>
          <summary>Registers at the fault</summary>
          <pre className="mono">{registers.map((one) => `${one.name.padEnd(6)}${hex(one.value, 8)}`).join('\n')}</pre>
        </details>
      )}
    </div>
  );
}
