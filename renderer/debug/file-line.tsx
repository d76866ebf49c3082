import { basename } from 'pathe';
import type { ReactNode } from 'react';

/** `main.c:12`. Where room is short the name gives way, and the number stays. */
export function FileLine({ file, line }: { file: string; line: number }): ReactNode {
  return (
    <span className="debug-file-line">
      <span className="truncate">{basename(file)}</span>:{line}
    </span>
  );
}
