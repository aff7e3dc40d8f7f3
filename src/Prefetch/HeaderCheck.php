<?php

declare(strict_types=1);

namespace Drupal\refreshless\Prefetch;

use Drupal\Core\KeyValueStore\KeyValueExpirableFactoryInterface;
use Drupal\Core\KeyValueStore\KeyValueStoreExpirableInterface;
use Drupal\refreshless\Http\ListenerPriority;
use Drupal\refreshless\Http\Protocol;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpKernel\Event\RequestEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Tells the client which of the headers that mark a prefetch reach Drupal.
 *
 * Behind a proxy that drops them, a prefetch would pass for a click and would not
 * be guarded, so the client sends none. See js/src/network/header-check.ts.
 *
 * This is a listener and not a route, since a request that has all these headers
 * would be refused as a prefetch before it reached a controller.
 *
 * @internal
 */
final class HeaderCheck implements EventSubscriberInterface {

  /**
   * The headers without which nothing is prefetched.
   */
  public const NEEDED = [Protocol::SIGNALS, Protocol::PURPOSE];

  private const HEADERS = [...self::NEEDED, Protocol::SPECULATION_TAGS_STAND_IN];

  /**
   * The seconds for which browsers and proxies may keep an answer.
   */
  private const MAX_AGE = 600;

  /**
   * The seconds for which the status report tells of missing headers.
   */
  private const REPORT_LIFETIME = 86400;

  public function __construct(
    private readonly KeyValueExpirableFactoryInterface $keyValueFactory,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [KernelEvents::REQUEST => ['answer', ListenerPriority::CHECK_HEADERS]];
  }

  /**
   * Answers the client's question with the names of the headers that have arrived.
   */
  public function answer(RequestEvent $event): void {
    $request = $event->getRequest();
    if (!$event->isMainRequest() || $request->getPathInfo() !== '/refreshless/headers') {
      return;
    }
    $arrived = array_values(array_filter(self::HEADERS, $request->headers->has(...)));
    // A person or a crawler that opens this address says nothing about the proxy.
    if (!in_array('text/html', $request->getAcceptableContentTypes(), TRUE)) {
      $this->note($request->getHost(), array_values(array_diff(self::HEADERS, $arrived)));
    }
    // Page Cache ignores Vary, so this must not be one of Drupal's cacheable responses.
    $response = (new JsonResponse($arrived))->setMaxAge(self::MAX_AGE)->setVary([...self::HEADERS, 'Cookie']);
    $event->setResponse($request->hasPreviousSession() ? $response->setPrivate() : $response->setPublic());
  }

  /**
   * Returns the last finding that headers were missing, unless they have come since.
   *
   * @return array{host: string, missing: list<string>}|null
   *   The host that the browser asked, and the headers' names.
   */
  public function finding(): ?array {
    return $this->store()->get('finding');
  }

  /**
   * Deletes the finding.
   */
  public function clear(): void {
    $this->store()->delete('finding');
  }

  /**
   * Keeps a finding for the status report. A site's hosts can have different proxies.
   *
   * @param string $host
   *   The host that the browser asked.
   * @param list<string> $missing
   *   The headers that did not arrive.
   */
  private function note(string $host, array $missing): void {
    if ($missing) {
      $this->store()->setWithExpire('finding', ['host' => $host, 'missing' => $missing], self::REPORT_LIFETIME);
    }
    elseif (($this->finding()['host'] ?? NULL) === $host) {
      $this->clear();
    }
  }

  /**
   * Returns the store for the finding.
   */
  private function store(): KeyValueStoreExpirableInterface {
    return $this->keyValueFactory->get('refreshless.header_check');
  }

}
