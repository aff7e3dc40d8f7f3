<?php

declare(strict_types=1);

namespace Drupal\refreshless\Render;

use Drupal\Core\File\FileUrlGeneratorInterface;
use Drupal\Core\Render\HtmlResponse;
use Drupal\refreshless\Signal\Signals;
use Symfony\Component\HttpFoundation\Request;

/**
 * What the client must know about a page. See js/src/page/stamp.ts.
 *
 * @internal
 */
final class PageStamp {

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
  ) {}

  /**
   * Builds the stamp, and adds its cacheability to the response.
   *
   * @return array<string, mixed>
   *   The stamp.
   */
  public function build(Request $request, HtmlResponse $response): array {
    $headers = array_map($response->headers->all(...), self::DOCUMENT_HEADERS);
    return [
      'signals' => $this->signals->collect($response->getCacheableMetadata()),
      'headers' => hash('xxh32', (string) preg_replace("/'nonce-[^']*'/", 'nonce', (string) json_encode($headers))),
      'basePath' => $request->getBasePath() . '/',
      'filesUrl' => $this->fileUrlGenerator->generateString('public://'),
    ];
  }

}
