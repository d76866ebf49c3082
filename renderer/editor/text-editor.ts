import type { editor } from 'monaco-editor/editor';
import { create } from 'zustand';
import { markFirstPaint } from '../shell/launch-marks.ts';
import { usePreferences } from '../state/preferences.ts';
import { type Selection, useSelection } from '../state/selection.ts';
import { useCursor, useRevealRequest } from './cursor.ts';
import type { Monaco } from './load-monaco.ts';
import { editorOptions } from './options.ts';
import { pathOf, rangeOf } from './positions.ts';

/** The window's one text editor, while it exists. Tabs change its model. */
export const useEditor = create<editor.IStandaloneCodeEditor | null>(() => null);

const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

function fileOf(code: editor.ICodeEditor): string | undefined {
  const uri = code.getModel()?.uri;
  return uri?.scheme === 'file' ? pathOf(uri) : undefined;
}

/** Shows a model where it was last scrolled to. */
export function showModel(code: editor.ICodeEditor, model: editor.ITextModel | null): void {
  const old = code.getModel();
  if (old === model) return;
  if (old) viewStates.set(old, code.saveViewState());
  code.setModel(model);
  if (model) code.restoreViewState(viewStates.get(model) ?? null);
  code.layout();
  if (model) markFirstPaint('text');
  obeyRevealRequest(code);
}

function obeyRevealRequest(code: editor.ICodeEditor): void {
  const request = useRevealRequest.getState();
  if (!request || request.file !== fileOf(code)) return;
  useRevealRequest.setState(null, true);
  // By the next frame an editor that was hidden has its size, and can take the keyboard.
  requestAnimationFrame(() => {
    if (request.file !== fileOf(code)) return;
    code.layout();
    if (request.location) {
      const position = { lineNumber: request.location.line, column: request.location.column };
      code.setPosition(position);
      // From the margin, so that the text moves sideways only where the place itself would be out of sight.
      code.setScrollLeft(0);
      code.revealPositionInCenterIfOutsideViewport(position);
    }
    if (request.focus) code.focus();
  });
}

function shareCursor(code: editor.ICodeEditor, isDeliberate: boolean): void {
  const file = fileOf(code);
  const position = code.getPosition();
  const cursor = file && position ? { file, line: position.lineNumber, column: position.column, isDeliberate } : null;
  useCursor.setState(cursor, true);
}

/** Returns the function that marks the lines of the selection, and scrolls to them once for each selection. */
function lighter(code: editor.ICodeEditor): () => void {
  const marks = code.createDecorationsCollection();
  let scrolledFor: Selection | null = null;
  return () => {
    const { selection, lit, origin } = useSelection.getState();
    const ranges = lit.locations.filter(({ file }) => file === fileOf(code)).map(rangeOf);
    const options = { isWholeLine: true, className: 'lit-line', linesDecorationsClassName: 'lit-margin' };
    marks.set(ranges.map((range) => ({ range, options })));
    if (!ranges[0] || selection === scrolledFor) return;
    scrolledFor = selection;
    if (origin === 'editor' || code.hasTextFocus()) return;
    code.setScrollLeft(0);
    code.revealLineInCenterIfOutsideViewport(ranges[0].startLineNumber);
  };
}

/** Returns the function that disposes of it. */
export function createTextEditor(monaco: Monaco, host: HTMLElement): () => void {
  const code = monaco.editor.create(host, {
    ...editorOptions(),
    model: null,
    wordBasedSuggestions: 'currentDocument',
    insertSpaces: false,
    readOnlyMessage: { value: 'This text is read-only. Make the change in your overlay.' },
  });
  const light = lighter(code);
  code.onDidChangeCursorPosition(({ reason, source }) => {
    const isExplicit = reason === monaco.editor.CursorChangeReason.Explicit;
    // Go to Line and Go to Symbol are jumps.
    shareCursor(code, source === 'code.jump' || (isExplicit && (source === 'mouse' || source === 'keyboard')));
  });
  code.onDidChangeModel(() => {
    shareCursor(code, false);
    light();
  });
  const subscriptions = [
    useSelection.subscribe(light),
    useRevealRequest.subscribe(() => obeyRevealRequest(code)),
    usePreferences.subscribe(() => code.updateOptions(editorOptions())),
  ];
  useEditor.setState(code, true);
  return () => {
    for (const stop of subscriptions) stop();
    useEditor.setState(null, true);
    useCursor.setState(null, true);
    code.dispose();
  };
}
