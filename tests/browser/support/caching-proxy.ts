import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, startServer } from '../../../scripts/site/serve.ts';

/** Puts nginx in front of a site, as a shared cache that goes by Cache-Control. */
export async function startCachingProxy(upstream: string) {
  const folder = mkdtempSync(join(tmpdir(), 'refreshless-nginx-'));
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; pid ${folder}/pid; ${process.getuid?.() === 0 ? 'user root;' : ''} events {}
    http {
      access_log off; ${temporary.join(' ')}
      proxy_cache_path ${folder}/cache keys_zone=pages:1m;
      server {
        listen 127.0.0.1:${port};
        location / {
          proxy_pass ${upstream}; proxy_set_header Host $http_host;
          # Drupal's Expires is in the past, for caches that know no better.
          proxy_cache pages; proxy_ignore_headers Expires;
          add_header X-Proxy-Cache $upstream_cache_status always;
        }
      }
    }`,
  );
  const server = await startServer(
    process.env.REFRESHLESS_NGINX ?? 'nginx',
    ['-e', 'stderr', '-c', join(folder, 'nginx.conf')],
    port,
  );
  return {
    url: server.url,
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
