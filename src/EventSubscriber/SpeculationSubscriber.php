<?php

declare(strict_types=1);

namespace Drupal\refreshless\EventSubscriber;

use Drupal\Core\Ajax\AjaxResponse;
use Drupal\Core\Ajax\RedirectCommand;
use Drupal\Core\Messenger\MessengerInterface;
use Drupal\Core\Session\MetadataBag;
use Drupal\Core\Session\WriteSafeSessionHandlerInterface;
use Drupal\refreshless\Http\Protocol;
use Drupal\refreshless\Service\PrefetchPolicy;
use Symfony\Component\DependencyInjection\Attribute\Autowire;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpKernel\Event\ExceptionEvent;
use Symfony\Component\HttpKernel\Event\RequestEvent;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Sees to it that a request ahead of a click changes nothing.
 *
 * @internal
 */
final class SpeculationSubscriber implements EventSubscriberInterface {

  private const SESSION = '_refreshless_session';

  public function __construct(
    private readonly PrefetchPolicy $policy,
    private readonly MessengerInterface $messenger,
    #[Autowire(service: 'session_handler.write_safe')]
    private readonly WriteSafeSessionHandlerInterface $sessionHandler,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [
      KernelEvents::REQUEST => [
        // Before language negotiation, which can write to the session.
        ['guardSession', 290],
        // Right after routing; before maintenance mode, which logs users out.
        ['checkRoute', 31],
      ],
      // Before the error is logged, or gets a page.
      KernelEvents::EXCEPTION => ['refuseError', 1000],
      // When placeholders, which may hold forms, are rendered.
      KernelEvents::RESPONSE => [['refuseChange', -900], ['retractChange', -900]],
    ];
  }

  /**
   * Makes the session read-only, and refuses while messages are queued.
   */
  public function guardSession(RequestEvent $event): void {
    $request = $event->getRequest();
    if (!$event->isMainRequest() || !Protocol::isSpeculative($request)) {
      return;
    }
    $this->sessionHandler->setSessionWritable(FALSE);
    if ($this->messenger->all()) {
      $event->setResponse(Protocol::instruction(Protocol::REFUSAL, 'messages'));
      return;
    }
    $request->attributes->set(self::SESSION, $this->sessionState($request));
  }

  /**
   * Refuses a route that is not known to be safe.
   */
  public function checkRoute(RequestEvent $event): void {
    if ($event->isMainRequest() && Protocol::isSpeculative($event->getRequest()) && $objection = $this->policy->objection($event->getRequest())) {
      $event->setResponse(Protocol::instruction(Protocol::REFUSAL, $objection));
    }
  }

  /**
   * Refuses instead of failing.
   */
  public function refuseError(ExceptionEvent $event): void {
    if ($event->isMainRequest() && Protocol::isSpeculative($event->getRequest())) {
      $event->allowCustomResponseCode();
      $event->setResponse(Protocol::instruction(Protocol::REFUSAL, 'error'));
    }
  }

  /**
   * Refuses a page that changes the session or a cookie, and undoes that.
   */
  public function refuseChange(ResponseEvent $event): void {
    $request = $event->getRequest();
    $before = $request->attributes->get(self::SESSION);
    if (!$event->isMainRequest() || $before === NULL) {
      return;
    }
    if ($this->messenger->deleteAll() || $this->sessionState($request) != $before || $event->getResponse()->headers->getCookies()) {
      $request->getSession()->replace($before['values']);
      $event->setResponse(Protocol::instruction(Protocol::REFUSAL, 'session'));
    }
  }

  /**
   * Answers for a streamed block that changes the session, too late to refuse.
   *
   * The client drops a prefetch that redirects. If a click has already shown it,
   * the page is loaded in full, which makes the change for real.
   */
  public function retractChange(ResponseEvent $event): void {
    $request = $event->getRequest();
    $before = $request->attributes->get(self::SESSION);
    $response = $event->getResponse();
    if ($before !== NULL && !$event->isMainRequest() && $response instanceof AjaxResponse && $this->sessionState($request) != $before) {
      $response->setData([(new RedirectCommand($request->getSchemeAndHttpHost() . $request->getRequestUri()))->render()]);
    }
  }

  /**
   * Returns what a page may depend on in the session.
   *
   * @return array{values: array<mixed>, seed: string|null}
   *   Its values, and the seed of its CSRF tokens, which is made when first used.
   */
  private function sessionState(Request $request): array {
    $session = $request->getSession();
    $metadata = $request->hasPreviousSession() ? $session->getMetadataBag() : NULL;
    return ['values' => $session->all(), 'seed' => $metadata instanceof MetadataBag ? $metadata->getCsrfTokenSeed() : NULL];
  }

}
