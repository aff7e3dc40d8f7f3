<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Hook\Attribute\Hook;
use Drupal\Core\Routing\RouteProviderInterface;
use Drupal\Core\Url;
use Drupal\refreshless\Foresight\FileRoutes;
use Symfony\Component\Routing\Exception\RouteNotFoundException;

/**
 * Hooks that leave links to files to the browser.
 *
 * @internal
 */
final class FileLinkHooks {

  public function __construct(
    private readonly RouteProviderInterface $routeProvider,
  ) {}

  /**
   * Implements hook_link_alter().
   *
   * @param array{url: \Drupal\Core\Url, options: array{attributes?: array<string, mixed>}} $variables
   *   The link that is being generated.
   */
  #[Hook('link_alter')]
  public function excludeFileLink(array &$variables): void {
    if ($this->leadsToFile($variables['url'])) {
      $variables['options']['attributes']['data-refreshless-exclude'] = TRUE;
    }
  }

  /**
   * Tells whether a URL has a file's route. Core loads that next, so this costs no query.
   */
  private function leadsToFile(Url $url): bool {
    try {
      return $url->isRouted() && $this->routeProvider->getRouteByName($url->getRouteName())->getOption(FileRoutes::OPTION);
    }
    catch (RouteNotFoundException) {
      // A later hook may still replace the URL. If none does, core reports this.
      return FALSE;
    }
  }

}
