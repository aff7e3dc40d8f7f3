import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preparedSite } from '../../../scripts/site/prepare.ts';
import { serve, type Server } from '../../../scripts/site/serve.ts';
import type { Site } from '../../../scripts/site/site.ts';
import { blueprints, type SiteName } from './blueprints.ts';
import { Proxy } from './proxy.ts';

/** What Drupal is to answer at a fixture's path: a themed page by default. */
export interface Fixture {
  title?: string;
  html?: string;
  head?: string;
  /** A render array. */
  build?: object;
  /** The class of a form. */
  form?: string;
  /** Short names are those of the fixture module's libraries. */
  libraries?: string[];
  settings?: object;
  /** Content that BigPipe streams. With `waitFor`, it is held back until that path has a fixture. */
  placeholder?: Pick<
    Fixture,
    'html' | 'libraries' | 'settings' | 'message' | 'redirect' | 'session'
  > & {
    waitFor?: string;
  };
  rootAttributes?: Record<string, string>;
  bodyAttributes?: Record<string, string>;
  status?: number;
  headers?: Record<string, string>;
  message?: string;
  /** A value to write to Drupal's state. */
  effect?: string;
  /** A value to write to the session. */
  session?: string;
  uncached?: boolean;
  /** Where to redirect, instead of answering with a page. */
  redirect?: string;
  /** The whole body of the response, instead of a themed page. */
  body?: string;
  /** Instead of a page: calls of StreamResponse, each a method and its arguments. */
  stream?: unknown[][];
  /** The answer to a POST. */
  post?: Fixture;
}

/** One worker's copy of a prepared site, served behind a proxy. */
export class TestSite {
  #changed = false;
  #series = '';
  #fixtures = 0;

  constructor(
    private site: Site,
    private server: Server,
    readonly proxy: Proxy,
  ) {}

  static async start(name: SiteName, worker: number) {
    const site = await preparedSite(`test-${name}-${worker}`, blueprints[name]);
    site.restoreSnapshot();
    rmSync(join(site.folder, 'private/fixtures'), { recursive: true, force: true });
    mkdirSync(join(site.folder, 'private/fixtures'));
    const server = await serve(site);
    return new TestSite(site, server, await new Proxy().start(server.url));
  }

  get url() {
    return this.proxy.url;
  }

  /** Numbers fixtures afresh for a new test, so that all its sites give them the same paths. */
  beginTest(series: string) {
    if (series !== this.#series) this.#fixtures = 0;
    this.#series = series;
  }

  /** Makes up a fixture, or describes the one at a path anew. Returns its path. */
  fixture(fixture: Fixture = {}, path = `/fixture/${this.#series}-${++this.#fixtures}`) {
    const json = JSON.stringify(fixture, (key, value: unknown) =>
      key === 'libraries'
        ? (value as string[]).map((name) =>
            name.includes('/') ? name : `refreshless_test/${name}`,
          )
        : value,
    );
    writeFileSync(
      join(this.site.folder, 'private/fixtures', `${path.split('/').pop()}.json`),
      json,
    );
    return path;
  }

  /** Runs PHP in the site. What it changes is undone after the test. */
  php(code: string) {
    this.#changed = true;
    return this.site.php(code);
  }

  configure(name: string, values: Record<string, unknown>) {
    const encoded = Buffer.from(JSON.stringify(values)).toString('base64');
    return this.php(`
      $config = \\Drupal::configFactory()->getEditable('${name}');
      foreach (json_decode(base64_decode('${encoded}'), TRUE) as $key => $value) $config->set($key, $value);
      $config->save();`);
  }

  enable(...modules: string[]) {
    this.#changed = true;
    return this.site.enable(modules);
  }

  async setAggregation(on: boolean) {
    if (!on)
      await this.configure('system.performance', {
        'css.preprocess': false,
        'js.preprocess': false,
      });
  }

  /** Restores the database if the test may have changed it, by PHP or by a real form. */
  reset() {
    const posts = this.proxy.requests(
      ({ method, url }) => method === 'POST' && !/fixture|contextual|history|subtrees/.test(url),
    );
    if (this.#changed || posts.length) this.site.restoreSnapshot();
    this.#changed = false;
    this.proxy.reset();
  }

  async stop() {
    this.proxy.stop();
    await this.server.stop();
  }
}
