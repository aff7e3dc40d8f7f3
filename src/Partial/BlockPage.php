<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Drupal\Component\Utility\Html;
use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Render\HtmlResponse;

/**
 * What lazy blocks need to know of a page that was sent with their frames.
 *
 * @internal
 */
final class BlockPage {

  /**
   * @param list<string> $signatures
   *   The signatures of the page's lazy blocks.
   * @param \Drupal\Core\Cache\CacheableMetadata $cacheability
   *   What the page depends on.
   * @param bool $isShareable
   *   Whether Page Cache and CDNs may keep the page.
   * @param array<string, int> $fieldIds
   *   The IDs in its forms, each with the highest number that core has added.
   * @param array<string, list<string>> $headers
   *   The headers that its content has attached.
   */
  private function __construct(
    public readonly array $signatures,
    public readonly CacheableMetadata $cacheability,
    public readonly bool $isShareable,
    private readonly array $fieldIds,
    public readonly array $headers,
  ) {}

  /**
   * Describes a response, unless it has no lazy block.
   */
  public static function from(HtmlResponse $response, bool $isShareable): ?self {
    $html = (string) $response->getContent();
    $signatures = BlockRequest::signaturesIn($html);
    if (!$signatures) {
      return NULL;
    }
    preg_match_all('/ id="(edit-[\w-]+?)(?:--(\d{1,3}))?"/', $html, $matches, PREG_SET_ORDER);
    $ids = [];
    foreach ($matches as $match) {
      $ids[$match[1]] = max($ids[$match[1]] ?? 1, (int) ($match[2] ?? 1));
    }
    $headers = [];
    foreach (array_column($response->getAttachments()['http_header'] ?? [], 0) as $name) {
      $headers[strtolower($name)] = array_values(array_filter($response->headers->all($name), is_string(...)));
    }
    unset($headers['set-cookie']);
    return new self($signatures, CacheableMetadata::createFromObject($response->getCacheableMetadata()), $isShareable, $ids, array_filter($headers));
  }

  /**
   * Keeps a form in the block from taking the IDs that the page's forms have.
   */
  public function reserveFieldIds(): void {
    foreach ($this->fieldIds as $id => $count) {
      array_map(Html::getUniqueId(...), array_fill(0, $count, $id));
    }
  }

}
