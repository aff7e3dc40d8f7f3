<?php

declare(strict_types=1);

namespace Drupal\refreshless\Page;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\File\FileUrlGeneratorInterface;
use Drupal\Core\Render\HtmlResponse;
use Drupal\refreshless\Activation\Activation;
use Drupal\refreshless\Signal\Signals;
use Drupal\refreshless\WarmUp\LikelyStylesheets;
use Symfony\Component\HttpFoundation\Request;

/**
 * What the client must know about a page. See js/src/page/stamp.ts.
 *
 * @internal
 */
final class PageStamp {

  /**
   * The attribute of a request whose page shows status messages.
   */
  public const HAS_MESSAGES = '_refreshless_has_messages';

  /**
   * The attribute that names the list of likely stylesheets for a request's page.
   */
  public const STYLESHEET_LIST = '_refreshless_stylesheet_list';

  /**
   * Headers that bind a document for life, and that its scripts cannot read.
   */
  private const DOCUMENT_HEADERS = [
    'Content-Security-Policy',
    'Cross-Origin-Embedder-Policy',
    'Cross-Origin-Opener-Policy',
    'Permissions-Policy',
    'Referrer-Policy',
    'Refresh',
  ];

  public function __construct(
    private readonly Signals $signals,
    private readonly FileUrlGeneratorInterface $fileUrlGenerator,
    private readonly Activation $activation,
  ) {}

  /**
   * Returns the cache tags that a stamped page needs.
   *
   * @return list<string>
   *   The tags.
   */
  public function cacheTags(): array {
    $cacheability = new CacheableMetadata();
    $this->signals->collect($cacheability);
    $this->activation->clientOptions($cacheability);
    return $cacheability->getCacheTags();
  }

  /**
   * Returns the cache tags for whether this very page gets a stamp at all.
   *
   * @return list<string>
   *   The tags.
   */
  public function activationTags(): array {
    $this->activation->isOn($cacheability = new CacheableMetadata());
    return $cacheability->getCacheTags();
  }

  /**
   * Builds the stamp, and adds its cacheability to the response.
   *
   * @return array<string, mixed>
   *   The stamp.
   */
  public function build(Request $request, HtmlResponse $response): array {
    $headers = array_map($response->headers->all(...), self::DOCUMENT_HEADERS);
    $hasMessages = $request->attributes->has(self::HAS_MESSAGES);
    $signals = $this->signals->collect($response->getCacheableMetadata());
    $list = $this->activation->warmsUp() && $this->activation->mayPrefetch() ? LikelyStylesheets::listFor($signals) : NULL;
    $request->attributes->set(self::STYLESHEET_LIST, $list);
    return [
      'signals' => $signals,
      'stylesheetList' => $list,
      'options' => $this->activation->clientOptions($response->getCacheableMetadata()),
      'headers' => hash('xxh32', (string) preg_replace("/'nonce-[^']*'/", 'nonce', (string) json_encode($headers))),
      'hasMessages' => $hasMessages,
      'storable' => !$hasMessages && $request->isMethodCacheable() && !$response->headers->hasCacheControlDirective('no-store'),
      'basePath' => $request->getBasePath() . '/',
      'filesUrl' => $this->fileUrlGenerator->generateString('public://'),
    ];
  }

}
