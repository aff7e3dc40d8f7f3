<?php

declare(strict_types=1);

namespace Drupal\refreshless\EventSubscriber;

use Drupal\Core\Render\HtmlResponse;
use Drupal\refreshless\Render\HeadMarker;
use Drupal\refreshless\Render\PageStamp;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Stamps each page that carries our library.
 *
 * @internal
 */
final class PageStampSubscriber implements EventSubscriberInterface {

  public function __construct(
    private readonly PageStamp $stamp,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    // After Dynamic Page Cache, which cannot keep what varies by user, and
    // after modules have set their headers; just before BigPipe takes over.
    return [KernelEvents::RESPONSE => ['stamp', -9999]];
  }

  /**
   * Writes the stamp into the head.
   */
  public function stamp(ResponseEvent $event): void {
    $response = $event->getResponse();
    if ($event->isMainRequest() && $response instanceof HtmlResponse && in_array('refreshless/client', $response->getAttachments()['library'] ?? [], TRUE)) {
      $stamp = $this->stamp->build($event->getRequest(), $response);
      $response->setContent(HeadMarker::mark((string) $response->getContent(), $stamp));
    }
  }

}
