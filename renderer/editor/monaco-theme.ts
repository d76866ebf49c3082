import type { editor } from 'monaco-editor/editor';
import { type Theme, token } from '../theme/theme.ts';

type TokenTable = Record<string, `--${string}`>;

const SYNTAX: TokenTable = {
  '': '--text',
  delimiter: '--text-muted',
  comment: '--syntax-comment',
  keyword: '--syntax-keyword',
  string: '--syntax-string',
  number: '--syntax-number',
  type: '--syntax-type',
  label: '--syntax-label',
  macro: '--syntax-macro',
};

const COLOURS: TokenTable = {
  foreground: '--text',
  descriptionForeground: '--text-muted',
  focusBorder: '--accent',
  'textLink.foreground': '--accent',
  'widget.border': '--border',
  'editor.background': '--surface',
  'editor.foreground': '--text',
  'editor.selectionBackground': '--editor-selection',
  'editor.lineHighlightBackground': '--editor-line',
  'editor.lineHighlightBorder': '--editor-line',
  'editorCursor.foreground': '--accent',
  'editorLineNumber.foreground': '--syntax-comment',
  'editorLineNumber.activeForeground': '--text',
  'editorIndentGuide.background1': '--border',
  'editorIndentGuide.activeBackground1': '--border-strong',
  'editorError.foreground': '--error',
  'editorWarning.foreground': '--warning',
  'editorInfo.foreground': '--info',
  'editorInlayHint.foreground': '--text-muted',
  'editorInlayHint.background': '--surface-hover',
  'editorLineNumber.dimmedForeground': '--syntax-comment',
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((depth) => [`editorBracketHighlight.foreground${depth}`, '--text-muted']),
  ),
  'editorBracketHighlight.unexpectedBracket.foreground': '--error',
  'diffEditor.insertedLineBackground': '--diff-added',
  'diffEditor.insertedTextBackground': '--diff-added',
  'diffEditor.removedLineBackground': '--diff-removed',
  'diffEditor.removedTextBackground': '--diff-removed',
  'editorWidget.background': '--surface-raised',
  'editorWidget.border': '--border-raised',
  'editorHoverWidget.border': '--border-raised',
  'editorSuggestWidget.border': '--border-raised',
  'editorSuggestWidget.selectedForeground': '--text',
  'editorSuggestWidget.focusHighlightForeground': '--accent',
  'scrollbarSlider.background': '--scrollbar',
  'input.background': '--surface-input',
  'input.border': '--border-strong',
  'list.hoverBackground': '--surface-hover',
  'list.highlightForeground': '--accent',
  'list.activeSelectionBackground': '--surface-selected',
  'list.activeSelectionForeground': '--text',
  'menu.background': '--surface-raised',
  'menu.foreground': '--text',
  'menu.separatorBackground': '--border',
};

/** Made of the window's own tokens, as they stand. Inheriting no rules keeps out colours whose contrast is unknown. */
export function monacoTheme(theme: Theme): editor.IStandaloneThemeData {
  return {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(SYNTAX).map(([scope, name]) => ({ token: scope, foreground: token(name) })),
    colors: Object.fromEntries(Object.entries(COLOURS).map(([id, name]) => [id, token(name)])),
  };
}
