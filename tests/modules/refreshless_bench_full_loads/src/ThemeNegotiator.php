<?php

declare(strict_types=1);

namespace Drupal\refreshless_bench_full_loads;

use Drupal\Core\Routing\RouteMatchInterface;
use Drupal\Core\Theme\ThemeNegotiatorInterface;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Shows one recipe in Olivero.
 */
final class ThemeNegotiator implements ThemeNegotiatorInterface {

  public function __construct(private readonly RequestStack $requests) {}

  /**
   * {@inheritdoc}
   */
  public function applies(RouteMatchInterface $route_match): bool {
    return $this->requests->getCurrentRequest()?->getPathInfo() === '/en/recipes/deep-mediterranean-quiche';
  }

  /**
   * {@inheritdoc}
   */
  public function determineActiveTheme(RouteMatchInterface $route_match): string {
    return 'olivero';
  }

}
