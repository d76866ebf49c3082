import { type ReactNode, useEffect, useState } from 'react';
import type { FieldProbe } from '../../core/api/bundle.ts';
import { choosePath, prompt, Select } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { attempt } from '../state/notifications.ts';
import { useField } from './store.ts';

const OWN_SCRIPT = 'own-script';
const TYPED = 'typed';

const idOf = ({ spec, serial }: FieldProbe): string => JSON.stringify([spec, serial]);

export function ProbeChoice({ isDisabled }: { isDisabled: boolean }): ReactNode {
  const chosen = useField((store) => store.probe);
  const bundle = useField((store) => store.field?.bundle);
  const [found, setFound] = useState<FieldProbe[]>([]);
  useEffect(() => {
    void attempt(async () => {
      const probes = await call('field.probes', {});
      setFound(probes);
      // With no suggestion, nothing is guessed: the first of the list may be the simulator.
      if (bundle?.probe) useField.setState(({ probe }) => ({ probe: probe ?? probes[0] ?? null }));
    });
  }, [bundle]);

  const probes = chosen && !found.some((probe) => idOf(probe) === idOf(chosen)) ? [chosen, ...found] : found;
  const choose = async (id: string): Promise<void> => {
    const probe = id === OWN_SCRIPT || id === TYPED ? await askForProbe(id) : probes.find((one) => idOf(one) === id);
    if (probe) useField.setState({ probe });
  };
  const options = [
    ...probes.map((probe) => ({ id: idOf(probe), title: probe.title, detail: probe.detail })),
    { id: OWN_SCRIPT, title: 'OpenOCD with your own script…' },
    { id: TYPED, title: 'Another…' },
  ];
  return (
    <Select
      showLabel
      label="Probe"
      placeholder="Choose a probe"
      options={options}
      value={chosen && idOf(chosen)}
      isDisabled={isDisabled}
      onOpen={() => attempt(async () => setFound(await call('field.probes', {})))}
      onChange={(id) => attempt(() => choose(id))}
    />
  );
}

async function askForProbe(how: typeof OWN_SCRIPT | typeof TYPED): Promise<FieldProbe | undefined> {
  const named = (spec: string): Promise<FieldProbe> => call('field.namedProbe', { spec });
  if (how === OWN_SCRIPT) {
    const path = await choosePath({ purpose: 'open', title: 'OpenOCD Script', extensions: ['cfg'] });
    return path ? named(`openocd:${path}`) : undefined;
  }
  return prompt({
    title: 'Another probe',
    label: 'Probe',
    action: 'Use',
    description: 'gdb:HOST:PORT, openocd:board/NAME.cfg, jlink:DEVICE, pyocd:TARGET or bossac:PORT',
    accept: named,
  });
}
