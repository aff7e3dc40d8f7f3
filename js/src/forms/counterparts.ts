import { all, unshadowed } from '../support/dom.ts';

// Finds an element again in another version of its page. Names and IDs do not
// suffice: in a list they count the rows, and a new first row shifts them all. So a
// control in a row is known by what that row shows.

/** What is remembered of an element. Plain data, which keeps no page in memory. */
export interface Description {
  tag: string;
  /** The same for all elements that do one job, each in its row: the element's peers. */
  kind: string;
  name: string;
  /** The value of a checkbox or a radio button. */
  value?: string;
  rank: number;
  peers: number;
  /** How many levels above the element its row is. */
  depth: number;
  /** What the row shows, with whatever scripts have added. */
  marks: string[];
  /** Whether these marks would fit one of the element's peers too. */
  hasTwin: boolean;
}

/** What a row shows, from the steadiest to what changes most. */
interface Marks {
  /** The addresses of the row's links, and a checkbox's value unless that is a number. */
  keys: string[];
  words: string[];
  /** Texts with a digit, such as dates and counts. */
  figures: string[];
}

const control = 'input,select,textarea,button';

const nameOf = (element: Element): string =>
  element.getAttribute('name') ?? element.getAttribute('id') ?? '';

const toggleValue = (element: Element): string | undefined =>
  element.matches('[type=checkbox i],[type=radio i]')
    ? (element as HTMLInputElement).value
    : undefined;

function pathTo(element: Element | null): string {
  return element ? `${pathTo(unshadowed(element).parentElement)}>${element.localName}` : '';
}

/** An element's job. A control's is told by names, since Ajax makes IDs random. */
function kindOf(found: Element): string {
  const element = unshadowed(found);
  const pattern = nameOf(element).replace(/\d+/g, '#');
  if (element.matches(control)) {
    const { form, type } = found as HTMLInputElement;
    const owner = form && unshadowed(form);
    const formName = owner && (owner.getAttribute('data-drupal-selector') ?? nameOf(owner));
    return [formName, pattern, type].join();
  }
  const summary = element.querySelector(':scope>summary')?.textContent;
  return element.getAttribute('href') ?? `${pattern || pathTo(found)},${summary ?? ''}`;
}

/** An element and those around it, from the inside out. */
function lineage(element: Element | null): Element[] {
  return element ? [element, ...lineage(unshadowed(element).parentElement)] : [];
}

/** A table's or a list's row, or else as much as holds no other peer. */
function rowOf(peers: Element[], rank: number, depthIfAlone = -1): Element | undefined {
  const around = lineage(peers[rank] ?? null);
  const neighbours = [peers[rank - 1], peers[rank + 1]].filter((peer) => !!peer);
  const holdsNoOther = (element: Element, depth: number): boolean =>
    !depth || !neighbours.some((peer) => unshadowed(element).contains(peer));
  return (
    around.find((element) => unshadowed(element).matches('tr,li,.views-row')) ??
    (neighbours.length ? around.findLast(holdsNoOther) : around[depthIfAlone])
  );
}

function marksOf(element: Element, row: Element | undefined): Marks {
  const marks: Marks = { keys: [], words: [], figures: [] };
  const addText = (text?: string | null): unknown =>
    text && marks[/\d/.test(text) ? 'figures' : 'words'].push(text);
  const read = (node: Node): void => {
    if (node.nodeName === '#text') addText(node.textContent?.replace(/\(\d+\)/g, '').trim());
    if (!(node instanceof Element)) return;
    const part = unshadowed(node);
    if (part.matches('script,style,noscript,select,textarea,[type=hidden i]')) return;
    const href = part.getAttribute('href')?.replace(/#.*/s, '');
    if (href) marks.keys.push(href);
    addText(part.getAttribute('alt') ?? part.getAttribute('value'));
    part.childNodes.forEach(read);
  };
  if (row) read(row);
  if (row === element) (element as Partial<HTMLInputElement>).labels?.forEach(read);
  const value = toggleValue(unshadowed(element)) ?? '';
  if (/\D/.test(value)) marks.keys.push(value);
  return marks;
}

/** Reads the document once. Make a new instance when the document has changed. */
export class Counterparts {
  readonly #kinds = new Map<string, Map<string, Element[]>>();
  readonly #marks = new Map<Element[], Marks[]>();

  describe(element: Element): Description {
    const [tag, kind] = [unshadowed(element).localName, kindOf(element)];
    const peers = this.#peers(tag, kind);
    const rank = peers.indexOf(element);
    const row = rowOf(peers, rank);
    const { keys, words, figures } = marksOf(element, row);
    const description = {
      tag,
      kind,
      name: nameOf(unshadowed(element)),
      value: toggleValue(unshadowed(element)),
      rank,
      peers: peers.length,
      depth: row ? lineage(element).indexOf(row) : -1,
      marks: [...keys, ...words, ...figures],
      hasTwin: false,
    };
    description.hasTwin = this.#lookAlikes(description).length > 1;
    return description;
  }

  /** The element that was described, if the document has it. In doubt, nothing. */
  find(was: Description): HTMLElement | undefined {
    const peers = this.#peers(was.tag, was.kind);
    const alike = this.#lookAlikes(was);
    const inItsPlace = peers.length === was.peers ? peers[was.rank] : undefined;
    const named = alike.filter((peer) => nameOf(unshadowed(peer)) === was.name);
    let found: Element | undefined;
    if (alike.length === 1 && !was.hasTwin) found = alike[0];
    // Opening or scrolling the wrong element does no harm.
    else if (inItsPlace && (alike.includes(inItsPlace) || !unshadowed(inItsPlace).matches(control)))
      found = inItsPlace;
    else if (named.length === 1 && /\d/.test(was.name)) found = named[0];
    return found as HTMLElement | undefined;
  }

  #peers(tag: string, kind: string): Element[] {
    let kinds = this.#kinds.get(tag);
    if (!kinds) {
      this.#kinds.set(tag, (kinds = new Map<string, Element[]>()));
      for (const element of all(CSS.escape(tag))) {
        const key = kindOf(element);
        if (!kinds.get(key)?.push(element)) kinds.set(key, [element]);
      }
    }
    return kinds.get(kind) ?? [];
  }

  /** The peers whose rows show nothing that the described one did not. */
  #lookAlikes(was: Description): Element[] {
    const peers = this.#peers(was.tag, was.kind);
    const rows =
      (peers.length > 1 ? this.#marks.get(peers) : undefined) ??
      peers.map((peer, rank) => marksOf(peer, rowOf(peers, rank, was.depth)));
    this.#marks.set(peers, rows);

    const shown = new Set(was.marks);
    const wasShown = (marks: string[]): boolean => marks.every((mark) => shown.has(mark));
    const settles = (row: Marks, sort: 'keys' | 'words'): boolean =>
      rows.length > 1 &&
      wasShown(row[sort]) &&
      row[sort].some((mark) => !rows.some((other) => other !== row && other[sort].includes(mark)));
    const isSameRow = (row?: Marks): boolean =>
      !!row &&
      wasShown(row.keys) &&
      (wasShown([...row.words, ...row.figures]) || settles(row, 'keys') || settles(row, 'words'));
    const isAlone = peers.length === 1 && was.peers === 1;
    // A lone element whose name has no index is known by that name. With an index, its row must
    // match too, except for figures such as a date.
    const isSameAlone = (row?: Marks): boolean =>
      isAlone && (!/\d|\[]$/.test(was.name) || (!!row && wasShown([...row.keys, ...row.words])));
    return peers.filter(
      (peer, rank) =>
        toggleValue(unshadowed(peer)) === was.value &&
        (isSameAlone(rows[rank]) || isSameRow(rows[rank])),
    );
  }
}
