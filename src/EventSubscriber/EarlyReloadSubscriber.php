<?php

declare(strict_types=1);

namespace Drupal\refreshless\EventSubscriber;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Session\SessionConfigurationInterface;
use Drupal\refreshless\Http\Protocol;
use Drupal\refreshless\Signal\Signals;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\RequestEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Orders a full load before a controller renders a page that would be dropped.
 *
 * Only for a session. Pages for others are worth rendering, since Page Cache
 * then has them for the full load.
 *
 * @internal
 */
final class EarlyReloadSubscriber implements EventSubscriberInterface {

  public function __construct(
    private readonly Signals $signals,
    private readonly SessionConfigurationInterface $sessionConfiguration,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    // After routing and maintenance mode, before Dynamic Page Cache.
    return [KernelEvents::REQUEST => ['compareSignals', 28]];
  }

  /**
   * Answers "reload" if a signal differs from the client's.
   */
  public function compareSignals(RequestEvent $event): void {
    $request = $event->getRequest();
    if (!$event->isMainRequest() || !Protocol::isOurs($request) || !$request->isMethodCacheable() || !$this->sessionConfiguration->hasSession($request)) {
      return;
    }
    $theirs = (array) json_decode((string) $request->headers->get(Protocol::SIGNALS), TRUE);
    foreach ($this->signals->collect(new CacheableMetadata()) as $name => $value) {
      if (($theirs[$name] ?? NULL) !== $value) {
        $event->setResponse(Protocol::instruction(Protocol::RELOAD, $name));
        return;
      }
    }
  }

}
