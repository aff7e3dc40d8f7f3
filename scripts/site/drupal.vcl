# What a Drupal site's VCL usually does. varnish.ts puts the backend and any further rules before it.

sub vcl_recv {
  if (req.method != "GET" && req.method != "HEAD") {
    return (pass);
  }
  # A session goes to Drupal. No other cookie changes a page, so the rest are dropped.
  if (req.http.Authorization || req.http.Cookie ~ "(^|; *)(S?SESS[0-9a-f]+|NO_CACHE)=") {
    return (pass);
  }
  unset req.http.Cookie;
  return (hash);
}

sub vcl_backend_response {
  # BigPipe's parts must not wait in a buffer.
  if (beresp.http.Surrogate-Control ~ "BigPipe/1.0") {
    set beresp.do_gzip = false;
    set beresp.ttl = 0s;
  }
  set beresp.grace = 6h;
}

sub vcl_deliver {
  if (obj.hits > 0) {
    set resp.http.X-Cache = "HIT";
  } else {
    set resp.http.X-Cache = "MISS";
  }
}
