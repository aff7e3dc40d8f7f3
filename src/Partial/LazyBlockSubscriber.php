<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Drupal\Component\Utility\Html;
use Drupal\Core\Render\HtmlResponse;
use Drupal\Core\Render\PageDisplayVariantSelectionEvent;
use Drupal\Core\Render\RenderEvents;
use Drupal\refreshless\Asset\OwnLibrary;
use Drupal\refreshless\Http\ListenerPriority;
use Drupal\refreshless\Http\RequestState;
use Symfony\Component\DependencyInjection\Attribute\AutowireServiceClosure;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpFoundation\RequestStack;
use Symfony\Component\HttpKernel\Event\ControllerEvent;
use Symfony\Component\HttpKernel\Event\ResponseEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Answers a page's request with one of its lazy blocks. See BlockRequest.
 *
 * @internal
 */
final class LazyBlockSubscriber implements EventSubscriberInterface {

  /**
   * @param \Closure(): \Drupal\refreshless\Partial\LazyBlockController $controller
   *   Gives the controller, which few requests need.
   * @param \Closure(): \Drupal\refreshless\Partial\BlockPages $pages
   *   Gives the notes on pages, which only those with frames need.
   * @param \Symfony\Component\HttpFoundation\RequestStack $requestStack
   *   The request stack.
   */
  public function __construct(
    #[AutowireServiceClosure(LazyBlockController::class)]
    private readonly \Closure $controller,
    #[AutowireServiceClosure(BlockPages::class)]
    private readonly \Closure $pages,
    private readonly RequestStack $requestStack,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [
      KernelEvents::CONTROLLER => ['replaceController', ListenerPriority::REPLACE_CONTROLLER],
      RenderEvents::SELECT_PAGE_DISPLAY_VARIANT => ['leaveOutOtherBlocks', ListenerPriority::LEAVE_OUT_OTHER_BLOCKS],
      KernelEvents::RESPONSE => [
        ['notePage', ListenerPriority::AFTER_RENDERING],
        ['addPageHeaders', ListenerPriority::AFTER_RENDERING],
        ['pointQueriesAtPage', ListenerPriority::AFTER_RENDERING],
      ],
    ];
  }

  /**
   * Puts the block's controller in the place of the page's.
   */
  public function replaceController(ControllerEvent $event): void {
    if ($event->isMainRequest() && BlockRequest::of($event->getRequest())) {
      $event->setController(($this->controller)());
    }
  }

  /**
   * Selects the page that has only messages, title and content.
   */
  public function leaveOutOtherBlocks(PageDisplayVariantSelectionEvent $event): void {
    if (BlockRequest::of($this->requestStack->getCurrentRequest())) {
      $event->setPluginId('simple_page')->setPluginConfiguration([]);
    }
  }

  /**
   * Notes that this visitor has been sent a page's lazy blocks.
   */
  public function notePage(ResponseEvent $event): void {
    $response = $event->getResponse();
    $hasFrames = $response instanceof HtmlResponse && OwnLibrary::Partials->isAttachedTo($response);
    if ($hasFrames && $event->isMainRequest() && !BlockRequest::isBehind($event->getRequest())) {
      ($this->pages)()->note($event->getRequest(), $response);
    }
  }

  /**
   * Adds the headers of the page's content: a frame needs its page's policies.
   */
  public function addPageHeaders(ResponseEvent $event): void {
    $headers = $event->getResponse()->headers;
    foreach (RequestState::of($event->getRequest())->pageHeaders as $name => $values) {
      if (!$headers->has($name)) {
        $headers->set($name, $values);
      }
    }
  }

  /**
   * Gives the page's path to links and forms that have only a query, as a pager's do.
   *
   * Without JavaScript the block is shown at its own URL, where they would lead nowhere.
   */
  public function pointQueriesAtPage(ResponseEvent $event): void {
    [$request, $response] = [$event->getRequest(), $event->getResponse()];
    if ($event->isMainRequest() && $response instanceof HtmlResponse && BlockRequest::of($request)) {
      $path = Html::escape($request->getBaseUrl() . $request->getPathInfo());
      $html = (string) $response->getContent();
      $response->setContent(preg_replace_callback('/<(?:a|form)\s(?:[^<>]*\s)?(?:href|action)="(?=\?)/', static fn (array $start): string => $start[0] . $path, $html) ?? $html);
    }
  }

}
