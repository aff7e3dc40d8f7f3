<?php

declare(strict_types=1);

namespace Drupal\refreshless\Prefetch;

use Drupal\refreshless\Http\Protocol;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\HttpKernelInterface;

/**
 * Refuses each guess that has got past Page Cache, so that none has a page built.
 *
 * @internal
 */
final class GuessRequests implements HttpKernelInterface {

  public function __construct(
    private readonly HttpKernelInterface $kernel,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function handle(Request $request, int $type = self::MAIN_REQUEST, bool $catch = TRUE): Response {
    return $request->headers->has(Protocol::GUESS) && Protocol::isSpeculative($request)
      ? Protocol::refusal($request, 'uncached')
      : $this->kernel->handle($request, $type, $catch);
  }

}
