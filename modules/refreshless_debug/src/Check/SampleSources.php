<?php

declare(strict_types=1);

namespace Drupal\refreshless_debug\Check;

use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Menu\MenuLinkTreeInterface;
use Drupal\Core\Menu\MenuTreeParameters;
use Drupal\Core\Path\PathValidatorInterface;
use Drupal\Core\Url;

/**
 * Finds pages that are typical of the site, each as a title and a URL.
 *
 * @internal
 */
final class SampleSources {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypeManager,
    private readonly MenuLinkTreeInterface $menuTree,
    private readonly PathValidatorInterface $pathValidator,
  ) {}

  /**
   * Yields the links of the menus' first two levels, those of the main menu first.
   *
   * @return \Generator<string, \Drupal\Core\Url>
   *   The pages.
   */
  public function menuLinks(): \Generator {
    $menus = array_diff(array_keys($this->entityTypeManager->getStorage('menu')->loadMultiple()), ['main', 'admin']);
    foreach (['main', ...$menus] as $menu) {
      $top = $this->menuTree->load((string) $menu, (new MenuTreeParameters())->onlyEnabledLinks()->setMaxDepth(2));
      foreach (array_merge($top, ...array_column($top, 'subtree')) as $element) {
        yield (string) $element->link->getTitle() => $element->link->getUrlObject();
      }
    }
  }

  /**
   * Yields the newest published item of each content type.
   *
   * @return \Generator<string, \Drupal\Core\Url>
   *   The pages.
   */
  public function content(): \Generator {
    if (!$this->entityTypeManager->hasDefinition('node')) {
      return;
    }
    $storage = $this->entityTypeManager->getStorage('node');
    foreach (array_keys($this->entityTypeManager->getStorage('node_type')->loadMultiple()) as $type) {
      $newest = (array) $storage->getQuery()->accessCheck()->condition('type', $type)->condition('status', 1)->sort('nid', 'DESC')->range(0, 1)->execute();
      foreach ($storage->loadMultiple($newest) as $node) {
        yield (string) $node->label() => $node->toUrl();
      }
    }
  }

  /**
   * Yields the pages of views that need no argument.
   *
   * @return \Generator<string, \Drupal\Core\Url>
   *   The pages.
   */
  public function views(): \Generator {
    if (!$this->entityTypeManager->hasDefinition('view')) {
      return;
    }
    /** @var \Drupal\views\ViewEntityInterface $view */
    foreach ($this->entityTypeManager->getStorage('view')->loadByProperties(['status' => TRUE]) as $view) {
      foreach ($view->get('display') as $display) {
        $path = $display['display_plugin'] === 'page' ? $display['display_options']['path'] ?? '' : '';
        $url = $path !== '' && !str_contains($path, '%') ? $this->pathValidator->getUrlIfValidWithoutAccessCheck($path) : FALSE;
        if ($url instanceof Url) {
          yield (string) $view->label() => $url;
        }
      }
    }
  }

}
