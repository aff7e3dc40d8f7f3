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

  /**
   * The cache tags, by the user, roles and hash that they were found for.
   *
   * A page reads the signal up to three times. Core keeps the hash between them,
   * but would process the access policies anew for the tags.
   *
   * @var array<string, list<string>>
   */
  private array $tags = [];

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
    $hash = $this->hashGenerator->generate($this->account);
    $key = implode(' ', [$this->account->id(), $hash, ...$this->account->getRoles()]);
    $cacheability->addCacheContexts(['user.permissions']);
    $cacheability->addCacheTags($this->tags[$key] ??= $this->hashGenerator->getCacheableMetadata($this->account)->getCacheTags());
    return $hash;
  }

}
