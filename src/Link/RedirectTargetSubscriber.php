<?php

declare(strict_types=1);

namespace Drupal\refreshless\Link;

use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\Core\Theme\ThemeManagerInterface;
use Drupal\refreshless\Http\ListenerPriority;
use Drupal\refreshless\Http\Protocol;
use Drupal\refreshless\Http\RequestState;
use Symfony\Component\DependencyInjection\Attribute\AutowireServiceClosure;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Notes that a redirect's target needs a full load, which spares the client a request.
 *
 * The usual case is a form in the administration's theme that leads to its content.
 *
 * @internal
 */
final class RedirectTargetSubscriber implements EventSubscriberInterface {

  /**
   * @param \Closure(): \Drupal\refreshless\Link\Vouchers $vouchers
   *   Gives the vouchers.
   */
  public function __construct(
    #[AutowireServiceClosure(Vouchers::class)]
    private readonly \Closure $vouchers,
    private readonly ThemeManagerInterface $themeManager,
    private readonly LanguageManagerInterface $languageManager,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [KernelEvents::RESPONSE => ['noteFullLoad', ListenerPriority::AFTER_RENDERING]];
  }

  /**
   * Looks at the target of a redirect that our client will follow with a GET.
   */
  public function noteFullLoad(ResponseEvent $event): void {
    [$request, $response] = [$event->getRequest(), $event->getResponse()];
    $state = RequestState::of($request);
    // A module that has just been uninstalled must not fill its cache again.
    if (!in_array($response->getStatusCode(), [301, 302, 303], TRUE) || !$event->isMainRequest() || !Protocol::isOurs($request) || $state->uninstallsModule) {
      return;
    }
    $origin = preg_quote($request->getSchemeAndHttpHost(), '~');
    if (preg_match("~^(?:$origin)?(/(?!/)[^?#]*)~i", (string) $response->headers->get('Location'), $target)) {
      $theirs = Protocol::signals($request);
      $isLikeDocument = ($theirs['theme'] ?? NULL) === $this->themeManager->getActiveTheme()->getName()
        && ($theirs['language'] ?? NULL) === $this->languageManager->getCurrentLanguage()->getId();
      $state->targetsReloadReason = ($this->vouchers)()->reloadReason($target[1], $request, $isLikeDocument);
    }
  }

}
