<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AttachedAssetsInterface;
use Drupal\Core\Asset\LibraryDependencyResolverInterface;

/**
 * Tells which libraries a response adds to its page.
 *
 * @internal
 */
final class AddedLibraries {

  public function __construct(
    private readonly LibraryDependencyResolverInterface $dependencyResolver,
  ) {}

  /**
   * Lists the libraries with their dependencies, less those already loaded.
   *
   * @return list<string>
   *   Their names, sorted: an aggregate must not depend on the order of attaching.
   */
  public function of(AttachedAssetsInterface $assets): array {
    $libraries = array_diff(
      $this->dependencyResolver->getLibrariesWithDependencies($assets->getLibraries()),
      $this->dependencyResolver->getLibrariesWithDependencies($assets->getAlreadyLoadedLibraries()),
    );
    sort($libraries);
    return $libraries;
  }

}
