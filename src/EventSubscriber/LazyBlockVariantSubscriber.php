<?php

declare(strict_types=1);

namespace Drupal\refreshless\EventSubscriber;

use Drupal\Core\Render\PageDisplayVariantSelectionEvent;
use Drupal\Core\Render\RenderEvents;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;

/**
 * Leaves the other blocks out of a lazy block's page.
 *
 * @internal
 */
final class LazyBlockVariantSubscriber implements EventSubscriberInterface {

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [RenderEvents::SELECT_PAGE_DISPLAY_VARIANT => ['select', -1000]];
  }

  /**
   * Selects the page that has only messages, title and content.
   */
  public function select(PageDisplayVariantSelectionEvent $event): void {
    if ($event->getRouteMatch()->getRouteName() === 'refreshless.block') {
      $event->setPluginId('simple_page');
    }
  }

}
