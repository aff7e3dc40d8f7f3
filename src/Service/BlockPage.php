<?php

declare(strict_types=1);

namespace Drupal\refreshless\Service;

use Drupal\Core\ParamConverter\ParamNotConvertedException;
use Drupal\Core\Routing\AccessAwareRouterInterface;
use Drupal\Core\Routing\RequestContext;
use Drupal\Core\Security\RequestSanitizer;
use Symfony\Component\DependencyInjection\Attribute\Autowire;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\RequestStack;
use Symfony\Component\HttpKernel\Exception\NotFoundHttpException;
use Symfony\Component\Routing\Exception\ExceptionInterface;

/**
 * The page that a lazy block is asked for on behalf of.
 *
 * @internal
 */
final class BlockPage {

  public function __construct(
    #[Autowire(service: 'router')]
    private readonly AccessAwareRouterInterface $router,
    private readonly RequestStack $requestStack,
    #[Autowire(service: 'router.request_context')]
    private readonly RequestContext $context,
  ) {}

  /**
   * Calls back with the page as the current request. Its controller never runs.
   *
   * @param \Symfony\Component\HttpFoundation\Request $request
   *   The request for the block.
   * @param callable(\Symfony\Component\HttpFoundation\Request): T $callback
   *   Is given the page's request, routed and checked for access.
   *
   * @return T
   *   What the callback returns.
   *
   * @template T
   */
  public function within(Request $request, callable $callback): mixed {
    $path = $request->query->all()['page_path'] ?? NULL;
    if (!is_string($path) || !str_starts_with($path, '/')) {
      throw new NotFoundHttpException();
    }
    $query = explode('?', $path, 2)[1] ?? '';
    parse_str($query, $parameters);
    $server = ['REQUEST_URI' => $request->getBaseUrl() . $path, 'QUERY_STRING' => $query] + $request->server->all();
    $page = RequestSanitizer::sanitize($request->duplicate(query: $parameters, attributes: [], server: $server), []);

    $this->requestStack->push($page);
    $this->context->fromRequest($page);
    try {
      $this->router->matchRequest($page);
      return $callback($page);
    }
    catch (ExceptionInterface | ParamNotConvertedException $error) {
      throw new NotFoundHttpException(previous: $error);
    }
    finally {
      $this->requestStack->pop();
      $this->context->fromRequestStack($this->requestStack);
    }
  }

}
