<?php

declare(strict_types=1);

namespace Drupal\refreshless\Page;

use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\Core\Url;
use Symfony\Component\Routing\Exception\RouteNotFoundException;

/**
 * Points to the page of the site check, which is in the Debug submodule.
 *
 * @internal
 */
final class CheckLink {

  public function __construct(
    private readonly ModuleHandlerInterface $moduleHandler,
  ) {}

  /**
   * Returns a sentence with the link, or one that says how to get the check.
   */
  public function sentence(): TranslatableMarkup {
    if (!$this->moduleHandler->moduleExists('refreshless_debug')) {
      return new TranslatableMarkup('To check whether this site’s pages are the same after a click as after a full load, enable the module RefreshLess Debug.');
    }
    $url = Url::fromRoute('refreshless_debug.check');
    try {
      $address = $url->toString();
    }
    catch (RouteNotFoundException) {
      // An earlier release's router lacks the route, and update.php shows the status report.
      return new TranslatableMarkup('To check this site’s pages, first clear all caches.');
    }
    return $url->access()
      ? new TranslatableMarkup('<a href=":check">Check this site</a> to see whether its pages are the same after a click as after a full load.', [':check' => $address])
      : new TranslatableMarkup('To check this site’s pages, you need the permissions “Administer RefreshLess” and “See what RefreshLess does”.');
  }

}
