import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { minify } from 'terser';
import ts from 'typescript';
import { preparedSite, prepareWebRoot } from '../site/prepare.ts';
import { freePort, startNginx, startPhpFpm } from '../site/serve.ts';
import type { Site } from '../site/site.ts';
import { checkout, webRoot } from '../support/paths.ts';
import { ensurePhpFpm } from '../toolchain/php.ts';
import type { Contender } from './contenders.ts';
import { addLatency } from './latency.ts';
import { Reports } from './reports.ts';

export interface Entrance {
  /** The URL that has the added latency. */
  url: string;
  /** The URL of nginx itself. */
  directUrl: string;
  /** An administrator's session. */
  cookie: string;
}

export interface Stack {
  entrance: (contender: Pick<Contender, 'id'>) => Entrance;
  reports: Reports;
  /** The requests since the last call. */
  takeLog: () => { bytes: number; path: string; type: string }[];
  stop: () => Promise<void>;
}

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

async function probeScript(reportTo: string): Promise<string> {
  const source = readFileSync(join(checkout, 'scripts/bench/page/probe.ts'), 'utf8');
  const { code = '' } = await minify(ts.transpile(source, { target: ts.ScriptTarget.ES2022 }), {
    mangle: false,
  });
  return `<script>${code};startProbe("${reportTo}")</script>`;
}

function serverBlock(
  port: number,
  fpmPort: number,
  site: Site,
  replacements: Record<string, string>,
): string {
  const parameters = {
    ...site.env,
    SCRIPT_FILENAME: `${webRoot}/index.php`,
    SCRIPT_NAME: '/index.php',
    REQUEST_URI: '$request_uri',
    QUERY_STRING: '$query_string',
    REQUEST_METHOD: '$request_method',
    CONTENT_TYPE: '$content_type',
    CONTENT_LENGTH: '$content_length',
    SERVER_PROTOCOL: '$server_protocol',
    SERVER_NAME: '$host',
    SERVER_PORT: '$server_port',
    REMOTE_ADDR: '$remote_addr',
    HTTP_HOST: '$http_host',
  };
  return `server {
    listen 127.0.0.1:${port}; root ${webRoot};
    location /lib/ { alias ${checkout}/node_modules/; expires max; }
    location ~ /\\.|\\.php$ { return 403; }
    location / { try_files $uri @drupal; expires max; }
    location @drupal {
      fastcgi_pass 127.0.0.1:${fpmPort}; fastcgi_buffer_size 16k; fastcgi_buffers 16 16k;
      ${Object.entries(parameters)
        .map(([name, value]) => `fastcgi_param ${name} "${value}";`)
        .join(' ')}
      sub_filter_once off;
      ${Object.entries(replacements)
        .map(([from, to]) => `sub_filter ${quoted(from)} ${quoted(to)};`)
        .join(' ')}
    }
  }`;
}

async function logIn(site: Site, url: string): Promise<string> {
  const link = new URL(
    String(await site.php(`return user_pass_reset_url(\\Drupal\\user\\Entity\\User::load(1));`)),
  );
  const response = await fetch(`${url}${link.pathname}/login`, { redirect: 'manual' });
  const [cookie = ''] = response.headers.getSetCookie()[0]?.split(';') ?? [];
  // This request uses up the status message about the log-in link.
  await fetch(`${url}/en`, { headers: { cookie } });
  return cookie;
}

/** Umami with and without the module, on nginx and PHP-FPM, with an entrance for each contender. */
export async function startStack(contenders: Contender[]): Promise<Stack> {
  await prepareWebRoot();
  const plain = await preparedSite('bench-plain', { profile: 'demo_umami', modules: [] });
  const ours = await preparedSite('bench-refreshless', {
    profile: 'demo_umami',
    modules: ['refreshless'],
  });
  for (const site of [plain, ours]) site.restoreSnapshot();
  const folder = mkdtempSync(join(tmpdir(), 'refreshless-bench-'));
  const reports = new Reports();
  const probe = await probeScript(await reports.listen());

  const fpmPort = await freePort();
  // As in production, without core's assertions.
  const fpm = await startPhpFpm(await ensurePhpFpm(), fpmPort, folder, ['zend.assertions=-1']);

  const servers = await Promise.all(
    contenders.map(async (contender) => ({
      contender,
      site: contender.hasModule ? ours : plain,
      port: await freePort(),
    })),
  );
  const blocks = servers.map(({ contender, site, port }) =>
    serverBlock(port, fpmPort, site, {
      '<head>': `<head>${probe}`,
      '</head>': `${contender.head ?? ''}</head>`,
      ...contender.replace,
    }),
  );
  const log = join(folder, 'access.log');
  const nginx = await startNginx(
    servers[0]?.port ?? 0,
    () => `log_format bench '$bytes_sent $request_uri $sent_http_content_type'; access_log ${log} bench;
      types { text/css css; text/javascript js; image/svg+xml svg; image/png png; image/jpeg jpg; image/webp webp; image/avif avif; font/woff2 woff2; }
      gzip on; gzip_comp_level 6; gzip_types text/css text/javascript image/svg+xml;
      ${blocks.join('\n')}`,
  );

  const cookies = new Map<Site, string>();
  const entrances = new Map<string, Entrance & { stop: () => void }>();
  for (const { contender, site, port } of servers) {
    const directUrl = `http://127.0.0.1:${port}`;
    const cookie = cookies.get(site) ?? (await logIn(site, directUrl));
    cookies.set(site, cookie);
    entrances.set(contender.id, { ...(await addLatency(port)), directUrl, cookie });
  }

  return {
    reports,
    entrance({ id }) {
      const entrance = entrances.get(id);
      if (!entrance) throw new Error(`${id} is not running.`);
      return entrance;
    },
    takeLog() {
      const lines = readFileSync(log, 'utf8').split('\n').filter(Boolean);
      writeFileSync(log, '');
      return lines.map((line) => {
        const [bytes, uri = '', type = ''] = line.split(/[ ;]/);
        return { bytes: Number(bytes), path: uri.replace(/\?.*/, ''), type };
      });
    },
    async stop() {
      for (const entrance of entrances.values()) entrance.stop();
      reports.close();
      await Promise.all([nginx.stop(), fpm.stop()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
