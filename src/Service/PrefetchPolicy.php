<?php

declare(strict_types=1);

namespace Drupal\refreshless\Service;

use Drupal\Core\Routing\RouteMatch;
use Symfony\Component\HttpFoundation\Request;

/**
 * Decides which routes may be fetched ahead of a click. The default is no.
 *
 * @internal
 */
final class PrefetchPolicy {

  /**
   * Returns why a routed request may not be answered, or NULL if it may.
   */
  public function objection(Request $request): ?string {
    $match = RouteMatch::createFromRequest($request);
    $route = $match->getRouteObject();
    if ($route === NULL || $route->hasRequirement('_csrf_token') || $route->hasRequirement('_csrf_request_header_token')) {
      return 'token';
    }
    $isAllowed = $route->getOption('_refreshless_prefetch') ?? (
      !$route->getOption('_admin_route')
      && (preg_match('/^entity\.\w+\.canonical$/', (string) $match->getRouteName()) || $route->getOption('_view_display_plugin_id') === 'page')
    );
    return $isAllowed ? NULL : 'route';
  }

}
