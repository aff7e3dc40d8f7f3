<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\HttpKernelInterface;

/**
 * Serves a page script in a block, where no aggregate does.
 *
 * It stands in for a static file. So it is a middleware, which answers before
 * sessions, languages, maintenance mode and modules that demand a login.
 *
 * @internal
 */
final class WrappedScriptRequests implements HttpKernelInterface {

  /**
   * Constructs the middleware.
   *
   * @param \Symfony\Component\HttpKernel\HttpKernelInterface $kernel
   *   The next kernel.
   * @param string $root
   *   Drupal's root.
   * @param \Closure(): \Drupal\refreshless\Asset\BlockWrapper $wrapper
   *   Gives the wrapper, which other requests do not need.
   */
  public function __construct(
    private readonly HttpKernelInterface $kernel,
    private readonly string $root,
    private readonly \Closure $wrapper,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function handle(Request $request, int $type = self::MAIN_REQUEST, bool $catch = TRUE): Response {
    if (!$request->isMethodCacheable() || !str_starts_with($request->getPathInfo(), WrappedScriptUrls::PREFIX)) {
      return $this->kernel->handle($request, $type, $catch);
    }
    $path = WrappedScriptUrls::fileAt($request->getPathInfo());
    $source = $path === NULL ? NULL : ScriptFile::read($this->root, $path);
    $response = $source === NULL
      ? new Response('Not found', 404, ['Content-Type' => 'text/plain'])
      : $this->serve(($this->wrapper)()->wrap($source));
    $response->headers->set('X-Content-Type-Options', 'nosniff');
    $response->isNotModified($request);
    return $response;
  }

  /**
   * Makes a response that is cached as long as core's .htaccess has static files cached.
   */
  private function serve(string $script): Response {
    return (new Response($script, 200, ['Content-Type' => 'text/javascript; charset=utf-8']))
      ->setPublic()->setMaxAge(31536000)->setEtag(hash('xxh128', $script));
  }

}
