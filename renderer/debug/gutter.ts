import type { editor } from 'monaco-editor/editor';
import { call } from '../connection/api.ts';
import type { Monaco } from '../editor/load-monaco.ts';
import { pathOf } from '../editor/positions.ts';
import { useEditor } from '../editor/text-editor.ts';
import {
  breakpointsIn,
  changeBreakpoints,
  editConditionAt,
  type LineBreakpoint,
  toggleBreakpoint,
} from './breakpoints.ts';
import { useDebug } from './store.ts';

const SOURCE_FILE = /\.(?:[chs]|[ch]pp|cc|cxx|hh|inc|rs)$/i;
/** The name under the pointer, with the members that lead to it. */
const MEMBER_CHAIN = /[A-Za-z_]\w*(?:(?:\.|->)[A-Za-z_]\w*)*$/;

function sourceFileOf(model: editor.ITextModel | null): string | undefined {
  return model?.uri.scheme === 'file' && SOURCE_FILE.test(model.uri.path) ? pathOf(model.uri) : undefined;
}

/** Gives source files their breakpoints, the line where the core stands, and values under the pointer. */
export function decorateSources(monaco: Monaco): void {
  const adopt = (code: editor.ICodeEditor | null): void => {
    if (code) followEditor(monaco, code);
  };
  adopt(useEditor.getState());
  useEditor.subscribe(adopt);
  monaco.languages.registerHoverProvider('*', {
    async provideHover(model, position) {
      const { status, frame } = useDebug.getState();
      const word = model.getWordAtPosition(position);
      if (status !== 'stopped' || !word || !sourceFileOf(model)) return null;
      const expression = MEMBER_CHAIN.exec(model.getLineContent(position.lineNumber).slice(0, word.endColumn - 1))?.[0];
      const value = expression && (await call('debug.hover', { expression, frame }).catch(() => null));
      // Indented, it is code to Markdown whatever the target's memory holds.
      return value ? { contents: [{ value: `${expression} = ${value}`.replace(/^/gm, '    ') }] } : null;
    },
  });
}

function followEditor(monaco: Monaco, code: editor.ICodeEditor): void {
  const dots = code.createDecorationsCollection();
  const arrows = code.createDecorationsCollection();
  const offer = code.createDecorationsCollection();
  const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
  const mark = (line: number, options: editor.IModelDecorationOptions): editor.IModelDeltaDecoration => {
    const column =
      code.getModel()?.getLineFirstNonWhitespaceColumn(Math.min(line, code.getModel()?.getLineCount() ?? 1)) || 1;
    return { range: new monaco.Range(line, column, line, column), options: { stickiness, ...options } };
  };
  let drawn: LineBreakpoint[] = [];

  function draw(): void {
    const file = sourceFileOf(code.getModel());
    const { stop, frame, statuses } = useDebug.getState();
    drawn = file ? breakpointsIn(file) : [];
    code.updateOptions({ glyphMargin: file !== undefined });
    dots.set(drawn.map((breakpoint) => mark(breakpoint.line, dotOf(breakpoint, statuses[breakpoint.id]?.problem))));
    const places = [
      { kind: 'fault', icon: 'flame', location: stop?.fault?.place?.location },
      { kind: 'current', icon: 'debug-stackframe', location: stop?.thread ? null : stop?.frames[0]?.location },
      { kind: 'caller', icon: 'debug-stackframe-focused', location: stop?.frames[frame]?.location },
    ].flatMap(({ location, ...look }) => (location && location.file === file ? { ...look, line: location.line } : []));
    arrows.set(
      places
        .filter(({ line }, index) => places.findIndex((other) => other.line === line) === index)
        .map(({ kind, icon, line }) =>
          mark(line, {
            isWholeLine: true,
            className: `debug-line-${kind}`,
            glyphMarginClassName: `codicon-${icon} debug-${kind}`,
          }),
        ),
    );
  }

  /** Monaco moves the dots with the text. */
  function followText(): void {
    const lines = new Map(drawn.map(({ id, line }, index) => [id, dots.getRange(index)?.startLineNumber ?? line]));
    if (drawn.every(({ id, line }) => lines.get(id) === line)) return;
    void changeBreakpoints((all) =>
      all.map((one) => (one.kind === 'line' ? { ...one, line: lines.get(one.id) ?? one.line } : one)),
    );
  }

  const gutterLine = ({ target }: editor.IEditorMouseEvent): number | undefined =>
    target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN ? target.position.lineNumber : undefined;
  code.onMouseDown((mouse) => {
    const [file, line] = [sourceFileOf(code.getModel()), gutterLine(mouse)];
    if (!file || !line) return;
    offer.clear();
    void (mouse.event.rightButton || mouse.event.shiftKey ? editConditionAt : toggleBreakpoint)(file, line);
  });
  code.onMouseMove((mouse) => {
    const line = gutterLine(mouse);
    const isFree = line !== undefined && !drawn.some((breakpoint) => breakpoint.line === line);
    offer.set(isFree ? [mark(line, { glyphMarginClassName: 'codicon-debug-hint debug-offer' })] : []);
  });
  code.onMouseLeave(() => offer.clear());
  code.onDidChangeModel(draw);
  code.onDidChangeModelContent(() => queueMicrotask(followText));
  code.onDidDispose(
    useDebug.subscribe((now, before) => {
      if ((['breakpoints', 'statuses', 'stop', 'frame'] as const).some((key) => now[key] !== before[key])) draw();
    }),
  );
  draw();
}

function dotOf(
  { enabled, condition }: LineBreakpoint,
  problem: string | null | undefined,
): editor.IModelDecorationOptions {
  const icon = problem
    ? 'debug-breakpoint-unverified'
    : condition
      ? 'debug-breakpoint-conditional'
      : 'debug-breakpoint';
  const note = problem ?? (condition && `if ${condition}`);
  return {
    glyphMarginClassName: `codicon-${icon} ${enabled && !problem ? 'debug-dot' : 'debug-dot-off'}`,
    glyphMarginHoverMessage: note ? { value: note.replace(/^/gm, '    ') } : null,
  };
}
