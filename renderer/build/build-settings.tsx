import { type ReactNode, useState } from 'react';
import { Row, TextField } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { problemOf } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';

export function BuildSettings(): ReactNode {
  const folder = useProject(({ project }) => project?.folder);
  const saved = useProject(({ project }) => project?.configuration?.cmakeArguments.join('\n'));
  if (saved === undefined) return <p className="muted">Open an app, and choose its board.</p>;
  return <ArgumentsField key={folder} saved={saved} />;
}

function ArgumentsField({ saved }: { saved: string }): ReactNode {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  async function save(): Promise<void> {
    if (!draft) return;
    try {
      await call('build.setArguments', { lines: draft.text.split('\n') });
      setDraft((now) => (now === draft ? undefined : now));
    } catch (thrown) {
      const { message, remedy } = problemOf(thrown);
      setDraft((now) => (now === draft ? { ...draft, error: `${message} ${remedy}` } : now));
    }
  }
  return (
    <Row label="CMake arguments">
      <TextField
        label="CMake arguments"
        mono
        rows={3}
        placeholder="-DEXTRA_CONF_FILE=debug.conf"
        description="One to a line, with no shell quoting. Saved in .pinwright.json, and used by the next build."
        value={draft?.text ?? saved}
        error={draft?.error}
        onChange={(text) => setDraft({ text })}
        onBlur={save}
      />
    </Row>
  );
}
