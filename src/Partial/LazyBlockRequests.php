<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\HttpKernelInterface;

/**
 * Puts the request for a lazy block's page in the place of that for the block.
 *
 * This runs inside Page Cache, which keeps the answer under the block's URL.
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
    // For blocks that read $_GET. From a copy, since this reorders the query.
    (clone $page)->overrideGlobals();
    $response = $this->kernel->handle($page, $type, $catch);
    // Outer middlewares, and what runs after the response, expect a session.
    if ($page->hasSession()) {
      $request->setSession($page->getSession());
    }
    return $response;
  }

}
