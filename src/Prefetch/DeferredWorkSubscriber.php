<?php

declare(strict_types=1);

namespace Drupal\refreshless\Prefetch;

use Drupal\Core\Ajax\AjaxResponse;
use Drupal\Core\PageCache\ResponsePolicy\KillSwitch;
use Drupal\refreshless\Guard\DeferredWork;
use Drupal\refreshless\Http\ListenerPriority;
use Drupal\refreshless\Http\Protocol;
use Symfony\Component\DependencyInjection\Attribute\Autowire;
use Symfony\Component\DependencyInjection\Attribute\AutowireServiceClosure;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\Event\TerminateEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Moves what other modules do after a response from the prefetch to the click.
 *
 * The prefetch skips that work. If a click uses the page, the client requests it
 * once more in the background, as an ordinary request.
 *
 * @internal
 */
final class DeferredWorkSubscriber implements EventSubscriberInterface {

  /**
   * @param \Closure(): \Drupal\refreshless\Guard\DeferredWork $work
   *   Gives the work.
   */
  public function __construct(
    #[AutowireServiceClosure(DeferredWork::class)]
    private readonly \Closure $work,
    #[Autowire(service: 'page_cache_kill_switch')]
    private readonly KillSwitch $pageCacheKillSwitch,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [
      KernelEvents::RESPONSE => [
        ['askForRepeat', ListenerPriority::BEFORE_DYNAMIC_PAGE_CACHE],
        // A placeholder can leave work too.
        ['askForRepeat', ListenerPriority::AFTER_RENDERING],
      ],
      KernelEvents::TERMINATE => ['skipWork', ListenerPriority::SKIP_DEFERRED_WORK],
    ];
  }

  /**
   * Marks a page whose work will be skipped, and keeps it out of the page caches.
   *
   * A cache that answered the second request would skip the work again.
   */
  public function askForRepeat(ResponseEvent $event): void {
    [$request, $response] = [$event->getRequest(), $event->getResponse()];
    // The header check has no route, and BigPipe's blocks are Ajax responses.
    $isPage = $event->isMainRequest() && $response->isOk() && $request->attributes->has('_route') && !$response instanceof AjaxResponse;
    if (!$isPage || !Protocol::isSpeculative($request) || !($this->work)()->exists()) {
      return;
    }
    $this->pageCacheKillSwitch->trigger();
    if (Protocol::isOurs($request)) {
      $response->setPrivate()->setVary(Protocol::PURPOSE, FALSE)->headers->set(Protocol::REPEAT, '1');
    }
    else {
      // A browser does not tell when it uses its own prefetch.
      $event->setResponse(Protocol::refusal($request, 'write'));
    }
  }

  /**
   * Ends a prefetch without other modules' work.
   */
  public function skipWork(TerminateEvent $event): void {
    if (Protocol::isSpeculative($event->getRequest())) {
      ($this->work)()->skip($event, $this);
    }
  }

}
