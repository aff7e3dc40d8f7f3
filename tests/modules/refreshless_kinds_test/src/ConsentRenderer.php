<?php

declare(strict_types=1);

namespace Drupal\refreshless_kinds_test;

use Drupal\Core\Asset\AssetCollectionRendererInterface;

/**
 * Holds back the scripts that ask for consent, as a consent manager does.
 */
final class ConsentRenderer implements AssetCollectionRendererInterface {

  public function __construct(private readonly AssetCollectionRendererInterface $inner) {}

  /**
   * {@inheritdoc}
   */
  public function render(array $assets): array {
    $tags = $this->inner->render($assets);
    foreach ($tags as &$tag) {
      if (isset($tag['#attributes']['data-needs-consent'])) {
        $tag['#attributes']['type'] = 'text/plain';
        $tag['#attributes']['data-src'] = $tag['#attributes']['src'];
        unset($tag['#attributes']['src']);
      }
    }
    return $tags;
  }

}
