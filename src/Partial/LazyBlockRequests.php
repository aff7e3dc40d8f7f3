<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\HttpKernelInterface;

/**
 * Puts the request for a lazy block's page in the place of that for the block.
 *
 * The middleware runs inside Page Cache, which keeps the answer under the block's URL.
 *
 * @internal
 */
final class LazyBlockRequests implements HttpKernelInterface {

  public function __construct(
    private readonly HttpKernelInterface $kernel,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function handle(Request $request, int $type = self::MAIN_REQUEST, bool $catch = TRUE): Response {
    $page = $type === self::MAIN_REQUEST ? BlockRequest::pageRequestFor($request) : NULL;
    if ($page === NULL) {
      return $this->kernel->handle($request, $type, $catch);
    }
    // Some blocks read $_GET. A copy sets the globals, since overrideGlobals()
    // reorders the query of its request.
    (clone $page)->overrideGlobals();
    $response = $this->kernel->handle($page, $type, $catch);
    // Outer middlewares, and what runs after the response, expect a session.
    if ($page->hasSession()) {
      $request->setSession($page->getSession());
    }
    return $response;
  }

}
