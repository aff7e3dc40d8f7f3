<?php

declare(strict_types=1);

namespace Drupal\refreshless\WarmUp;

use Drupal\Component\Utility\Html;
use Drupal\refreshless\Asset\HeadMarker;
use Drupal\refreshless\Http\ListenerPriority;
use Drupal\refreshless\Http\RequestState;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\TerminateEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Notes each page's CSS aggregates, once the page has been sent.
 *
 * @internal
 */
final class LikelyAssetsSubscriber implements EventSubscriberInterface {

  /**
   * A link that core has rendered for an aggregate: its URL, and its file name.
   */
  private const AGGREGATE = '~<link rel="stylesheet" [^>]*?href="([^"]*/(css_[\w-]+\.css)\?[^"]*)"~';

  public function __construct(
    private readonly LikelyAssets $stylesheets,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [KernelEvents::TERMINATE => ['note', ListenerPriority::NOTE_STYLESHEETS]];
  }

  /**
   * Notes the aggregates in the head.
   */
  public function note(TerminateEvent $event): void {
    $list = RequestState::of($event->getRequest())->stylesheetList;
    if ($list === NULL || !$event->getResponse()->isOk()) {
      return;
    }
    $head = strstr((string) $event->getResponse()->getContent(), HeadMarker::STAMP_START, TRUE);
    if (preg_match_all(self::AGGREGATE, (string) $head, $links)) {
      $this->stylesheets->note($list, array_combine($links[2], array_map(Html::decodeEntities(...), $links[1])));
    }
  }

}
