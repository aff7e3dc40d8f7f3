import { sum } from './statistics.ts';

export interface Request {
  path: string;
  status: number;
  bytes: number;
  /** Empty if the answer has no content. */
  type: string;
  /** Whether RefreshLess made it for a link that nobody had touched. */
  isGuess: boolean;
}

export const logFormat =
  '$request_method $bytes_sent $status $http_x_refreshless_preload $request_uri $sent_http_content_type';

export function readLog(text: string): Request[] {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => {
      const [method, bytes, status, guess, uri = '', type = ''] = line.split(' ');
      return {
        path: uri.replace(/\?.*/, ''),
        status: Number(status),
        bytes: Number(bytes),
        type: method === 'HEAD' ? '' : type.replace(/;.*/, ''),
        isGuess: guess === '1',
      };
    });
}

export interface PhpRequest {
  uri: string;
  /** In milliseconds, with the work after the response. */
  time: number;
}

/** Reads PHP-FPM's access log, which also has the requests that a browser has abandoned. */
export function readPhpLog(text: string): PhpRequest[] {
  return [...text.matchAll(/^(\d+) (.*)$/gm)].map(([, microseconds, uri = '']) => ({
    uri,
    time: Number(microseconds) / 1000,
  }));
}

export const bytesOf = (requests: Request[]): number => sum(requests.map(({ bytes }) => bytes));

export const isPage = ({ type, status }: Request): boolean =>
  type === 'text/html' && status === 200;

/** A visit's requests, and which of them the pages that were shown made use of. */
export class Traffic {
  readonly requests: Request[] = [];
  readonly #usedPages = new Set<Request>();
  readonly #usedAssets = new Set<string>();

  /** Notes a page that was shown, with its stylesheets and scripts and the requests up to now. */
  add(path: string, assets: string[], requests: Request[]): void {
    this.requests.push(...requests);
    // If a page was fetched twice, the earlier answer was of no use.
    const used = this.requests.findLast((request) => request.path === path && isPage(request));
    if (used) this.#usedPages.add(used);
    for (const asset of assets) this.#usedAssets.add(asset);
  }

  /** The pages, stylesheets and scripts that were fetched and never used, and refused guesses. */
  get wasted(): Request[] {
    return this.requests.filter((request) =>
      /css|javascript/.test(request.type)
        ? !this.#usedAssets.has(request.path)
        : (request.type === 'text/html' || request.isGuess) && !this.#usedPages.has(request),
    );
  }

  /** The guesses at pages. */
  get guesses(): Request[] {
    return this.requests.filter(({ isGuess, type }) => isGuess && !/css|javascript/.test(type));
  }

  /** The guesses whose answer was shown. */
  get hits(): Request[] {
    return this.guesses.filter((guess) => this.#usedPages.has(guess));
  }
}
