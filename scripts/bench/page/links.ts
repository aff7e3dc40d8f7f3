// Finds links for the benchmark's visitors. It is evaluated when needed, and leaves nothing behind.

interface Spot {
  path: string;
  x: number;
  y: number;
}

/** The middle of what is in view of a link, unless something covers it. */
function spotOf(link: HTMLAnchorElement): Spot | undefined {
  for (const box of link.getClientRects()) {
    const x = Math.round((Math.max(box.left, 0) + Math.min(box.right, innerWidth)) / 2);
    const y = Math.round((Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2);
    if (document.elementFromPoint(x, y)?.closest('a') === link)
      return { path: link.pathname, x, y };
  }
  return undefined;
}

function ownLinks(): HTMLAnchorElement[] {
  return [...document.querySelectorAll('a')].filter(
    ({ origin, search, hash }) => origin === location.origin && !search && !hash,
  );
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- visitor.ts calls these.
const links = {
  inView: (): Spot[] => ownLinks().flatMap((link) => spotOf(link) ?? []),

  /** Scrolls to a link, and waits until it rests: BigPipe and the toolbar move the page about. */
  async reveal(path: string, waitsForLoad: boolean): Promise<Spot> {
    const candidates = ownLinks().filter((link) => link.pathname === path && link.offsetWidth);
    for (let attempt = 0; attempt < 50; attempt++) {
      const link = candidates[attempt % candidates.length];
      if (!link) break;
      link.scrollIntoView({ block: 'center', behavior: 'instant' });
      const before = spotOf(link);
      await new Promise((resolve) => setTimeout(resolve, 100));
      const now = spotOf(link);
      const rests = now && now.x === before?.x && now.y === before.y;
      if (rests && (!waitsForLoad || document.readyState === 'complete')) return now;
    }
    throw new Error(`${location.pathname} shows no link to ${path}.`);
  },
};
