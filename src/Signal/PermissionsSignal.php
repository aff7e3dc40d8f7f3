<?php

declare(strict_types=1);

namespace Drupal\refreshless\Signal;

use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\Core\Session\AccountInterface;
use Drupal\Core\Session\PermissionsHashGeneratorInterface;

/**
 * The hash of the user's permissions: scripts store what they fetch under it.
 *
 * @internal
 */
final class PermissionsSignal implements SignalInterface {

  public function __construct(
    private readonly PermissionsHashGeneratorInterface $hashGenerator,
    private readonly AccountInterface $account,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function name(): string {
    return 'permissions_hash';
  }

  /**
   * {@inheritdoc}
   */
  public function value(RefinableCacheableDependencyInterface $cacheability): string {
    $cacheability->addCacheContexts(['user.permissions']);
    $cacheability->addCacheTags($this->hashGenerator->getCacheableMetadata($this->account)->getCacheTags());
    return $this->hashGenerator->generate($this->account);
  }

}
