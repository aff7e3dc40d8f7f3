<?php

declare(strict_types=1);

namespace Drupal\refreshless_test;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Config\ConfigFactoryOverrideInterface;
use Drupal\Core\Config\StorageInterface;

/**
 * Turns aggregation off for fixtures, if the test has asked for that.
 *
 * Other pages keep it, since they stay in the caches for later tests.
 */
final class AggregationOverride implements ConfigFactoryOverrideInterface {

  /**
   * {@inheritdoc}
   */
  public function loadOverrides($names): array {
    // Configuration is read before there is a request on the stack.
    $isOff = in_array('system.performance', $names, TRUE)
      && str_contains($_SERVER['REQUEST_URI'] ?? '', '/fixture/')
      && is_file(Fixture::fileOfTest('unaggregated'));
    return $isOff ? ['system.performance' => ['css' => ['preprocess' => FALSE], 'js' => ['preprocess' => FALSE]]] : [];
  }

  /**
   * {@inheritdoc}
   */
  public function getCacheSuffix(): string {
    return 'refreshless_test';
  }

  /**
   * {@inheritdoc}
   */
  public function createConfigObject($name, $collection = StorageInterface::DEFAULT_COLLECTION): null {
    return NULL;
  }

  /**
   * {@inheritdoc}
   */
  public function getCacheableMetadata($name): CacheableMetadata {
    return new CacheableMetadata();
  }

}
