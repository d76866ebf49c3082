import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { Group, type Layout, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { usePreference } from '../state/preferences.ts';
import { leaveArea } from './focus.ts';
import { type Area, setAreaOpen, useAreaOpen, useMaximized } from './layout.ts';

export interface SplitProps {
  area: Area;
  title: string;
  /** Where the area lies beside the children. */
  edge: 'left' | 'right' | 'bottom';
  /** Pixels stay as they are when the window is resized; a percentage keeps its share. */
  size: number | `${number}%`;
  leastSize: number;
  /** The room that the children need. */
  leastRest: number;
  content: ReactNode;
  children: ReactNode;
}

/** An area beside the rest of the window. Closed or maximized, both stay mounted, and so lose nothing. */
export function Split({ area, title, edge, size, leastSize, leastRest, content, children }: SplitProps): ReactNode {
  const group = useGroupRef();
  const element = useRef<HTMLDivElement>(null);
  const isOpen = useAreaOpen(area);
  const isMaximized = useMaximized((maximized) => maximized === area);
  const [wanted, setWanted] = usePreference(`layout.${area}.size`, size);
  const [firstSize] = useState(isOpen ? wanted : 0);
  const restId = `beside-${area}`;
  const canMaximize = area === 'pictures' || area === 'panels';

  const room = (): number => (edge === 'bottom' ? element.current?.offsetHeight : element.current?.offsetWidth) ?? 0;

  useLayoutEffect(() => {
    if (!isOpen) leaveArea(area);
  }, [isOpen, area]);

  // The layout follows from the preferences and the room alone, so a window that shrinks and grows again loses nothing.
  useEffect(() => {
    let frame = 0;
    const apply = (): void => {
      const whole = room();
      if (whole === 0) return;
      const pixels = typeof wanted === 'number' ? wanted : (whole * Number.parseFloat(wanted)) / 100;
      const fitting = Math.max(leastSize, Math.min(pixels || 0, whole - leastRest));
      const share = !isOpen ? 0 : isMaximized ? 100 : Math.min(100, (100 * fitting) / (whole - 1));
      const shares: [string, number][] = [
        [restId, 100 - share],
        [area, share],
      ];
      group.current?.setLayout(Object.fromEntries(edge === 'left' ? shares.reverse() : shares));
    };
    // It fires at first too. The group has measured itself only by the next frame.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(apply);
    });
    observer.observe(element.current as HTMLElement);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [isOpen, isMaximized, wanted]);

  const remember = (layout: Layout): void => {
    const share = layout[area] ?? 0;
    const isWhole = canMaximize && share > 99;
    const pixels = Math.round(((room() - 1) * share) / 100);
    if (share > 0 && !isWhole) setWanted(typeof size === 'number' ? pixels : `${Number(share.toFixed(1))}%`);
    setAreaOpen(area, share > 0);
    if (canMaximize && (isWhole || isMaximized)) useMaximized.setState(isWhole ? area : null, true);
  };

  const own = (
    <Panel
      id={area}
      className="pane"
      collapsible
      defaultSize={firstSize}
      minSize={leastSize}
      groupResizeBehavior={typeof size === 'number' ? 'preserve-pixel-size' : 'preserve-relative-size'}
    >
      <div className="fill" hidden={!isOpen}>
        {content}
      </div>
    </Panel>
  );
  const rest = (
    <Panel id={restId} className="pane" collapsible={canMaximize} minSize={leastRest}>
      <div className="fill" hidden={isMaximized}>
        {children}
      </div>
    </Panel>
  );
  return (
    <Group
      className="split"
      groupRef={group}
      elementRef={element}
      orientation={edge === 'bottom' ? 'vertical' : 'horizontal'}
      resizeTargetMinimumSize={{ coarse: 20, fine: 6 }}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && remember(layout)}
    >
      {edge === 'left' ? own : rest}
      <Separator className="separator" aria-label={`Resize ${title}`} disableDoubleClick />
      {edge === 'left' ? rest : own}
    </Group>
  );
}
