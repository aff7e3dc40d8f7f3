<?php

declare(strict_types=1);

namespace Drupal\refreshless\Store;

use Drupal\refreshless\Http\ListenerPriority;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Marks the answers to unsafe requests. See js/src/cache/invalidation.ts.
 *
 * @internal
 */
final class UnsafeRequestSubscriber implements EventSubscriberInterface {

  /**
   * Core posts to these on ordinary pages, and they change no page's HTML.
   */
  private const HARMLESS_ROUTES = [
    'comment.new_comments_node_links',
    'contextual.render',
    'history.get_last_node_view',
    'history.new_comments_node_links',
    'history.read_node',
    'toolbar.subtrees',
  ];

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [KernelEvents::RESPONSE => ['mark', ListenerPriority::AFTER_RENDERING]];
  }

  /**
   * Adds a timing, which the client can read for any script's request.
   */
  public function mark(ResponseEvent $event): void {
    $request = $event->getRequest();
    if ($event->isMainRequest() && !$request->isMethodSafe() && !in_array($request->attributes->get('_route'), self::HARMLESS_ROUTES, TRUE)) {
      $event->getResponse()->headers->set('Server-Timing', 'refreshless-unsafe', FALSE);
    }
  }

}
