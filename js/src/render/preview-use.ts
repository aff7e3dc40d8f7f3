import { Counterparts } from '../forms/counterparts.ts';
import { all, root, setAttribute, unshadowed } from '../support/dom.ts';
import { scrollTo } from '../support/viewport.ts';

// A preview looks like the page, so visitors use it. What they do there, besides
// typing (see forms/fields.ts), has to last when the fresh page takes its place.

const previewAttribute = 'data-turbo-preview';

/** How long a finger or a button that is down may hold the fresh page up. */
const pressTimeLimit = 2000;

/** A tap's click comes a moment after the finger is lifted. */
const clickDelay = 50;

/** The attributes that the visitor has changed, themselves or through a handler. */
const changed = new Map<Element, Set<string>>();

let press: Promise<unknown> | undefined;

export function showsPreview(): boolean {
  return root.hasAttribute(previewAttribute);
}

export function markPreview(isPreview: boolean): void {
  root.toggleAttribute(previewAttribute, isPreview);
}

/** Watches a preview until the signal aborts. */
export function watchPreview(signal: AbortSignal): void {
  const options = { signal, capture: true };
  let isHandlingInput = false;
  for (const type of ['click', 'keydown', 'change']) {
    addEventListener(
      type,
      () => {
        isHandlingInput = true;
        setTimeout(() => (isHandlingInput = false));
      },
      options,
    );
  }
  const observer = new MutationObserver((records) => {
    for (const { target, attributeName: name } of records) {
      const element = target as Element;
      if (name === 'open' || (isHandlingInput && /^(?:class|style|hidden|aria-)/.test(name ?? '')))
        changed.set(element, (changed.get(element) ?? new Set<string>()).add(name ?? ''));
    }
  });
  observer.observe(document.body, { attributes: true, subtree: true });

  addEventListener(
    'pointerdown',
    () => {
      press = new Promise((resolve) => {
        setTimeout(resolve, pressTimeLimit);
        for (const type of ['pointerup', 'pointercancel'])
          addEventListener(type, () => setTimeout(resolve, clickDelay), { ...options, once: true });
      });
    },
    options,
  );
  signal.addEventListener('abort', () => {
    observer.disconnect();
    changed.clear();
    press = undefined;
  });
}

/** A press that began in the preview and ended in the fresh page would be no click. */
export function endOfPress(): Promise<unknown> | undefined {
  return press;
}

/** Notes what has been done to the preview. The result does it to the fresh page. */
export function carryOverPreview(): () => void {
  const before = new Counterparts();
  const steps: ((after: Counterparts) => void)[] = [];
  const carry = (element: Element, apply: (successor: HTMLElement) => void): void => {
    const description = before.describe(element);
    steps.push((after) => {
      const successor = after.find(description);
      if (successor && successor !== element) apply(successor);
    });
  };

  for (const [element, names] of changed) {
    const isModal = unshadowed(element).matches(':modal');
    carry(element, (successor) => {
      if (isModal && successor instanceof HTMLDialogElement) successor.showModal();
      for (const name of names)
        setAttribute(unshadowed(successor), name, unshadowed(element).getAttribute(name));
    });
  }
  for (const popover of all('[popover]:is(:popover-open)')) {
    carry(popover, (successor) => {
      if (successor.popover) successor.showPopover();
    });
  }
  // These elements move to the fresh page themselves: a file may still be being
  // chosen, and a film keeps its place.
  for (const element of all<HTMLInputElement | HTMLMediaElement>('[type=file],video,audio')) {
    const isPlaying = element instanceof HTMLMediaElement && !element.paused;
    carry(element, (successor) => {
      if (successor.isEqualNode(element)) {
        successor.replaceWith(element);
        if (isPlaying) element.play().catch(() => undefined);
      } else if ('files' in element) {
        (successor as HTMLInputElement).files = element.files;
      }
    });
  }
  for (const pane of all('body *')) {
    const { scrollLeft, scrollTop } = pane;
    if (scrollLeft || scrollTop) {
      carry(pane, (successor) => {
        scrollTo([scrollLeft, scrollTop], successor);
      });
    }
  }

  const selection = document.getSelection();
  const selected = selection?.type === 'Range' && !selection.isCollapsed && selection.getRangeAt(0);
  const range = new Range();
  let endsFound = 0;
  for (const end of selected ? (['start', 'end'] as const) : []) {
    const [node, offset] = [
      (selected as Range)[`${end}Container`],
      (selected as Range)[`${end}Offset`],
    ];
    const parent = node.parentElement ?? document.body;
    const index = [...parent.childNodes].indexOf(node as ChildNode);
    carry(parent, ({ childNodes: { [index]: twin } }) => {
      if (!twin?.isEqualNode(node)) return;
      range[end === 'start' ? 'setStart' : 'setEnd'](twin, offset);
      if (++endsFound < 2) return;
      selection?.removeAllRanges();
      selection?.addRange(range);
    });
  }

  return () => {
    const after = new Counterparts();
    for (const step of steps) step(after);
  };
}
