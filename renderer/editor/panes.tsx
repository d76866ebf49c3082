import { type ReactNode, use, useEffect, useRef } from 'react';
import { useDocuments } from './documents.ts';
import { loadMonaco } from './load-monaco.ts';
import { editorOptions } from './options.ts';
import type { Tab } from './tabs.ts';
import { createTextEditor, showModel, useEditor } from './text-editor.ts';

/** Shows a file or a text, and is hidden for any other tab. */
export function TextPane({ tab }: { tab: Tab | undefined }): ReactNode {
  const monaco = use(loadMonaco());
  const host = useRef<HTMLDivElement>(null);
  const code = useEditor();
  const fileModel = useDocuments((documents) => documents[tab?.id ?? '']?.model);
  const readOnly = useDocuments((documents) => documents[tab?.id ?? '']?.readOnly ?? true);
  const text = tab?.kind === 'text' ? tab : undefined;
  const textModel = useRef<ReturnType<typeof monaco.editor.createModel>>(undefined);

  useEffect(() => createTextEditor(monaco, host.current as HTMLElement), [monaco]);

  useEffect(() => {
    if (!code) return undefined;
    const own = text?.id === undefined ? undefined : monaco.editor.createModel('', text.language);
    textModel.current = own;
    showModel(code, own ?? fileModel ?? null);
    return () => own?.dispose();
  }, [monaco, code, fileModel, text?.id, text?.language]);

  useEffect(() => {
    if (!code || !text) return;
    const view = code.saveViewState();
    textModel.current?.setValue(text.text);
    code.restoreViewState(view);
  }, [code, text]);

  useEffect(() => {
    code?.updateOptions({ readOnly, ariaLabel: tab?.title });
  }, [code, readOnly, tab?.title]);

  return <div ref={host} className="monaco-host" hidden={!fileModel && !text} />;
}

export function DiffPane({ tab }: { tab: Extract<Tab, { kind: 'diff' }> }): ReactNode {
  const monaco = use(loadMonaco());
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const original = monaco.editor.createModel(tab.original, tab.language);
    const modified = monaco.editor.createModel(tab.modified, tab.language);
    const diff = monaco.editor.createDiffEditor(host.current as HTMLElement, {
      ...editorOptions(),
      readOnly: true,
      lineDecorationsWidth: 14,
      // In one column, the two line numbers stand side by side and need a space between them.
      lineNumbersMinChars: String(Math.max(original.getLineCount(), modified.getLineCount())).length + 1,
      ignoreTrimWhitespace: false,
      renderOverviewRuler: false,
      renderGutterMenu: false,
      renderSideBySideInlineBreakpoint: 700,
      hideUnchangedRegions: { enabled: modified.getLineCount() > 200 },
    });
    const compared = diff.createViewModel({ original, modified });
    diff.setModel(compared);
    diff.getOriginalEditor().updateOptions({ ariaLabel: `${tab.title}, before` });
    diff.getModifiedEditor().updateOptions({ ariaLabel: `${tab.title}, after` });
    diff.revealFirstDiff();
    return () => {
      diff.dispose();
      // Monaco throws if the models go while its worker is comparing them.
      compared.dispose();
      original.dispose();
      modified.dispose();
    };
  }, [monaco, tab]);
  return <div ref={host} className="monaco-host" />;
}
