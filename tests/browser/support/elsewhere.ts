import { Proxy } from './proxy.ts';

/** Another origin, which answers everything with a page and allows CORS. */
export async function startOtherOrigin(html = '<h1>Elsewhere</h1>') {
  const origin = await new Proxy().start('');
  origin.intercept(/./, (response, _forward, { headers }) =>
    response
      .writeHead(200, {
        'content-type': 'text/html',
        'access-control-allow-origin': headers.origin ?? '*',
        'access-control-allow-credentials': 'true',
        'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
      })
      .end(html),
  );
  return origin;
}
