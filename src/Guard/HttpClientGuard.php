<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use GuzzleHttp\Middleware;
use Psr\Http\Message\RequestInterface;

/**
 * Stops a watched request before it calls another service by core's HTTP client.
 *
 * A GET is stopped too, since nothing tells what it does there.
 *
 * @internal
 */
final class HttpClientGuard {

  public function __construct(
    private readonly ChangeGuard $guard,
  ) {}

  /**
   * Returns the middleware for Guzzle.
   */
  public function __invoke(): callable {
    return Middleware::mapRequest(function (RequestInterface $request): RequestInterface {
      $this->guard->forbid();
      return $request;
    });
  }

}
