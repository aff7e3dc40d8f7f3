<?php

declare(strict_types=1);

namespace Drupal\refreshless_test;

use Drupal\Core\Asset\LibraryDiscoveryCollector;

/**
 * Finds a library that a test has just written, with no cache cleared.
 */
final class WrittenLibraryDiscovery extends LibraryDiscoveryCollector {

  /**
   * {@inheritdoc}
   */
  public function getLibraryByName($extension, $name) {
    if ($extension === 'refreshless_test' && !isset($this->get($extension)[$name]) && is_file(Fixture::fileOfTest("$name.json"))) {
      $this->resolveCacheMiss($extension);
    }
    return parent::getLibraryByName($extension, $name);
  }

}
