<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Cache\Cache;
use Drupal\Core\Cache\CacheBackendInterface;
use Drupal\Core\Cache\Context\CacheContextsManager;
use Drupal\Core\Cache\Context\ContextCacheKeys;
use Drupal\Core\Form\EnforcedResponseException;
use Drupal\Core\Messenger\MessengerInterface;
use Drupal\Core\PageCache\ResponsePolicyInterface;
use Drupal\Core\Render\HtmlResponse;
use Drupal\Core\Session\SessionConfigurationInterface;
use Drupal\refreshless\Asset\OwnLibrary;
use Drupal\refreshless\Http\RequestedBlock;
use Drupal\refreshless\Http\RequestState;
use Symfony\Component\DependencyInjection\Attribute\Autowire;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\RequestStack;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\Exception\HttpExceptionInterface;
use Symfony\Component\HttpKernel\HttpKernelInterface;

/**
 * Knows whether a visitor is given a page with a lazy block's frame on it.
 *
 * The route's access check is not enough, since a controller can refuse as well.
 * So a page with lazy blocks is noted for its visitor as it is sent. The note
 * holds until something changes that the page depends on. Without a note, the
 * page is built again to find out.
 *
 * @internal
 */
final class BlockPages {

  /**
   * How many seconds a note lasts, in case its page has undeclared dependencies.
   */
  private const LIFETIME = 900;

  public function __construct(
    #[Autowire(service: 'cache.refreshless_block_pages')]
    private readonly CacheBackendInterface $cache,
    #[Autowire(service: 'cache_contexts_manager')]
    private readonly CacheContextsManager $contexts,
    #[Autowire(service: 'page_cache_response_policy')]
    private readonly ResponsePolicyInterface $responsePolicy,
    #[Autowire(service: 'http_kernel.basic')]
    private readonly HttpKernelInterface $kernel,
    private readonly RequestStack $requestStack,
    private readonly SessionConfigurationInterface $sessionConfiguration,
    private readonly MessengerInterface $messenger,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Notes a response that is being sent, if it is a page with lazy blocks.
   */
  public function note(Request $request, Response $response): ?BlockPage {
    if (!$response instanceof HtmlResponse || !OwnLibrary::Partials->isAttachedTo($response)) {
      return NULL;
    }
    $page = BlockPage::from($response, $this->responsePolicy->check($response, $request) !== ResponsePolicyInterface::DENY);
    if ($page) {
      $variant = $this->currentVariant($page);
      $tags = Cache::mergeTags($page->cacheability->getCacheTags(), $variant->getCacheTags());
      $this->cache->set($this->cacheId($request), [$page, $variant->getKeys()], $this->time->getRequestTime() + self::LIFETIME, $tags);
    }
    return $page;
  }

  /**
   * Returns the current request's page, if this visitor gets the block on it.
   */
  public function withBlock(Request $request, RequestedBlock $block): ?BlockPage {
    $hasBlock = static fn (?BlockPage $page): bool => in_array($block->signature, $page->signatures ?? [], TRUE);
    [$page, $keys] = $this->cache->get($this->cacheId($request))->data ?? [NULL, NULL];
    if (!$hasBlock($page) || $keys !== $this->currentVariant($page)->getKeys()) {
      $page = $this->buildAgain($request);
    }
    return $hasBlock($page) ? $page : NULL;
  }

  /**
   * Builds the page in a sub-request, which Dynamic Page Cache may well answer.
   */
  private function buildAgain(Request $request): ?BlockPage {
    $trial = $request->duplicate(attributes: (new RequestState(isTrial: TRUE))->toAttributes());
    // Nobody sees this page, so it must neither use up messages nor add any.
    /** @var array<string, list<string|\Drupal\Component\Render\MarkupInterface>> $queued */
    $queued = $this->messenger->deleteAll();
    try {
      return $this->note($request, $this->handle($trial));
    }
    catch (HttpExceptionInterface | EnforcedResponseException) {
      return NULL;
    }
    finally {
      $this->messenger->deleteAll();
      foreach ($queued as $type => $messages) {
        foreach ($messages as $message) {
          $this->messenger->addMessage($message, $type, TRUE);
        }
      }
    }
  }

  /**
   * Handles a sub-request as the current request, without the middlewares.
   */
  private function handle(Request $request): Response {
    // Since Drupal 11.4, only a middleware puts requests on the stack.
    $this->requestStack->push($request);
    try {
      return $this->kernel->handle($request, HttpKernelInterface::SUB_REQUEST, FALSE);
    }
    finally {
      $this->requestStack->pop();
    }
  }

  /**
   * Returns the present values of what a page varies by.
   */
  private function currentVariant(BlockPage $page): ContextCacheKeys {
    return $this->contexts->convertTokensToKeys(Cache::mergeContexts($page->cacheability->getCacheContexts(), ['user', 'user.permissions']));
  }

  /**
   * Names the note for a page and a visitor.
   */
  private function cacheId(Request $request): string {
    $visitor = $this->sessionConfiguration->hasSession($request)
      ? $request->getSession()->getId()
      : [$request->getClientIp(), $request->cookies->all(), $request->headers->get('Authorization')];
    // A note holds a serialized BlockPage, and is unreadable if that class moves.
    return BlockPage::class . ':' . hash('sha256', serialize([$request->getUri(), $visitor]));
  }

}
