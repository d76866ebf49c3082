import { type RefObject, useEffect } from 'react';

/** What a bar gives up as it fills, in this order. The style sheet says what each word hides. */
const STEPS = ['extras', 'states', 'actions'];

/** Sets the bar's `data-without` to as few of the steps as leave none of its names cut short. */
export function useSqueeze(bar: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = bar.current as HTMLElement;
    const isCut = (part: Element): boolean => part.clientWidth > 1 && part.scrollWidth > part.clientWidth;
    const isTight = (): boolean => [element, ...element.querySelectorAll('.truncate')].some(isCut);
    let frame = 0;
    const squeeze = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        element.dataset.without = '';
        for (const step of STEPS) if (isTight()) element.dataset.without += ` ${step}`;
      });
    };
    const observers = [new ResizeObserver(squeeze), new MutationObserver(squeeze)] as const;
    observers[0].observe(element);
    observers[1].observe(element, { childList: true, characterData: true, subtree: true });
    return () => {
      cancelAnimationFrame(frame);
      for (const observer of observers) observer.disconnect();
    };
  }, [bar]);
}
