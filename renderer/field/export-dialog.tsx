import { basename } from 'pathe';
import { type ReactNode, useEffect, useState } from 'react';
import {
  type ExportDefaults,
  type ExportRequest,
  FIELD_OVERRIDES,
  MAX_NAME_LENGTH,
  MAX_NOTES_LENGTH,
  type ProbePreview,
  shortId,
} from '../../core/api/bundle.ts';
import type { Problem } from '../../core/api/common.ts';
import { Button, Checkbox, choosePath, Dialog, Notice, TextField } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { showDialog } from '../state/dialogs.ts';
import { attempt, notify, problemOf } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';
import { fileStem, openBundle } from './actions.ts';

const TYPING_MILLISECONDS = 300;

const ALLOWANCES = {
  bootloader: 'The firmware may overwrite a bootloader',
  'locked-regions': 'The firmware may overwrite locked regions',
};

interface Saved {
  path: string;
  id: string;
}

export async function exportBundle(): Promise<void> {
  const defaults = await call('bundle.defaults', {});
  const saved = await showDialog<Saved>((close) => <ExportDialog defaults={defaults} onClose={close} />);
  if (!saved) return;
  notify({
    tone: 'success',
    message: `Saved ${saved.path}.`,
    remedy: `Its id is ${shortId(saved.id)}.`,
    actions: [{ title: 'Try it', run: () => openBundle(saved.path) }],
  });
}

function ExportDialog({ defaults, onClose }: { defaults: ExportDefaults; onClose(saved?: Saved): void }): ReactNode {
  const [request, setRequest] = useState<ExportRequest>({
    ...defaults,
    firmware: defaults.firmware ?? '',
    notes: '',
    allow: [],
  });
  const [problem, setProblem] = useState<Problem>();
  const [isBusy, setBusy] = useState(false);
  const [address, setAddress] = useState('');
  const isBin = /\.(?:bin|img)$/i.test(request.firmware);
  const isAddressBad = isBin && !/^(?:0x[\da-f]{1,8})?$/i.test(address);
  const change = (changes: Partial<ExportRequest>): void => {
    setProblem(undefined);
    setRequest((before) => ({ ...before, ...changes }));
  };
  const chooseFirmware = async (): Promise<void> => {
    const firmware = await choosePath({
      purpose: 'open',
      title: 'Firmware',
      extensions: ['elf', 'hex', 'bin', 'img', 'uf2'],
    });
    if (firmware) change({ firmware });
  };
  const submit = async (): Promise<void> => {
    setBusy(true);
    try {
      const whole = { ...request, address: isBin && address ? Number(address) : undefined };
      await call('bundle.check', whole);
      const suggestedPath = `${useProject.getState().project?.folder}/${fileStem(request.name)}.pwbundle`;
      const title = 'Save Field Bundle';
      const path = await choosePath({ purpose: 'save', title, extensions: ['pwbundle'], suggestedPath });
      if (path) onClose(await call('bundle.export', { ...whole, path }).then(({ id }) => ({ path, id })));
    } catch (error) {
      setProblem(problemOf(error));
    } finally {
      setBusy(false);
    }
  };
  const footer = (
    <>
      <Button onPress={() => onClose()}>Cancel</Button>
      <Button
        type="submit"
        variant="primary"
        isDisabled={isBusy || isAddressBad || !request.firmware || !request.name.trim()}
      >
        Export…
      </Button>
    </>
  );
  return (
    <Dialog title="Export a field bundle" onClose={() => onClose()} onSubmit={submit} footer={footer}>
      <p className="muted">One file with which someone who has no Zephyr can flash and check units.</p>
      <TextField
        autoFocus
        showLabel
        label="Name"
        maxLength={MAX_NAME_LENGTH}
        value={request.name}
        onChange={(name) => change({ name })}
      />
      <div className="field">
        <span className="field-label">Firmware</span>
        <div className="field-line">
          <span className={request.firmware ? 'mono truncate' : 'muted'} title={request.firmware}>
            {basename(request.firmware) || 'Build the app, or choose a file.'}
          </span>
          <span className="spacer" />
          <Button onPress={() => attempt(chooseFirmware)}>Choose…</Button>
        </div>
      </div>
      {isBin && (
        <TextField
          mono
          showLabel
          label="Address"
          placeholder="The board's code partition"
          error={isAddressBad ? 'Write it in hexadecimal, such as 0x2000.' : undefined}
          value={address}
          onChange={(typed) => setAddress(typed.trim())}
        />
      )}
      <ProbeField probe={request.probe} onChange={(probe) => change({ probe })} />
      <TextField
        showLabel
        label="Notes for the field"
        rows={4}
        maxLength={MAX_NOTES_LENGTH}
        value={request.notes}
        onChange={(notes) => change({ notes })}
      />
      {FIELD_OVERRIDES.map((name) => (
        <Checkbox
          key={name}
          isSelected={request.allow.includes(name)}
          onChange={(isOn) =>
            change({ allow: isOn ? [...request.allow, name] : request.allow.filter((one) => one !== name) })
          }
        >
          {ALLOWANCES[name]}
        </Checkbox>
      ))}
      {problem && (
        <Notice tone="error">
          {problem.message} {problem.remedy}
        </Notice>
      )}
    </Dialog>
  );
}

function ProbeField({ probe, onChange }: { probe: string; onChange(probe: string): void }): ReactNode {
  const [preview, setPreview] = useState<ProbePreview>();
  useEffect(() => {
    let isCurrent = true;
    const look = async (): Promise<void> => {
      const found = await call('bundle.probe', { probe });
      if (isCurrent) setPreview(found);
    };
    // Half a name is no mistake yet.
    const timer = setTimeout(() => attempt(look), TYPING_MILLISECONDS);
    return (): void => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [probe]);
  return (
    <TextField
      mono
      showLabel
      label="Probe"
      placeholder="openocd, jlink, pyocd, bossac or ezflashcli"
      description={preview?.travels ? preview.text : undefined}
      error={preview?.travels ? undefined : preview?.text}
      value={probe}
      onChange={onChange}
    />
  );
}
