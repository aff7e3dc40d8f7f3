<?php

declare(strict_types=1);

namespace Drupal\refreshless\Foresight;

use Drupal\Core\Cache\CacheableJsonResponse;
use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Routing\RouteProviderInterface;
use Drupal\refreshless\Activation\Activation;
use Drupal\refreshless\Path\CurrentPage;

/**
 * Tells js/src/page/foresight.ts which paths need a full load.
 *
 * @internal
 */
final class ForesightController {

  public function __construct(
    private readonly ConfigFactoryInterface $configFactory,
    private readonly RouteProviderInterface $routeProvider,
    private readonly Activation $activation,
    private readonly CurrentPage $page,
  ) {}

  /**
   * Answers with the excluded paths, and with what sets the administration apart.
   */
  public function __invoke(): CacheableJsonResponse {
    [$settings, $themes] = array_map($this->configFactory->get(...), ['refreshless.settings', 'system.theme']);
    $cacheability = (new CacheableMetadata())
      ->addCacheContexts(['user.permissions', 'user.roles:authenticated', 'languages:language_url'])
      ->addCacheTags(['routes'])
      ->addCacheableDependency($settings)
      ->addCacheableDependency($themes);
    $spellings = $this->page->spellings($settings->get('excluded_paths') ?? [], $cacheability);
    $response = new CacheableJsonResponse([
      'excluded' => array_values(array_filter(array_map(self::fingerprint(...), $spellings))),
      'admin' => $this->activation->setsAdministrationApart() ? [
        'paths' => $this->adminPaths(),
        'themes' => $settings->get('admin_pages') ? [$themes->get('default'), $themes->get('admin')] : NULL,
      ] : NULL,
    ]);
    return $response->addCacheableDependency($cacheability);
  }

  /**
   * Describes a pattern by its length and hash, since a path may be unpublished.
   *
   * @return array{int, int}|null
   *   Those of what a path, with a line break at its end, must begin with. NULL if
   *   the pattern has a `*` anywhere but at its end.
   */
  private static function fingerprint(string $pattern): ?array {
    $start = str_ends_with($pattern, '*') ? rtrim($pattern, '*') : "$pattern\n";
    if (str_contains($start, '*')) {
      return NULL;
    }
    // JavaScript counts in UTF-16. See hashOf() in js/src/support/hash.ts.
    $units = unpack('n*', mb_convert_encoding($start, 'UTF-16BE', 'UTF-8')) ?: [];
    return [count($units), array_reduce($units, static fn (int $hash, int $unit): int => ($hash * 31 + $unit) & 0xFFFFFFFF, 0)];
  }

  /**
   * Returns a regular expression for the paths of administration routes.
   */
  private function adminPaths(): string {
    $paths = ['/admin(/.*)?'];
    foreach ($this->routeProvider->getAllRoutes() as $route) {
      // A path that begins with a parameter would match aliases too.
      if ($route->getOption('_admin_route') && !preg_match('~^/(admin(/|$)|\{)~', $route->getPath())) {
        $paths[] = implode('[^/]+', array_map(preg_quote(...), preg_split('/\{\w+\}/', mb_strtolower($route->getPath())) ?: []));
      }
    }
    return '^(' . implode('|', array_unique($paths)) . ')$';
  }

}
