<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\Core\KeyValueStore\KeyValueStoreExpirableInterface;

/**
 * A guarded store whose values expire, as those of the temp stores do.
 *
 * @extends \Drupal\refreshless\Guard\GuardedStore<\Drupal\Core\KeyValueStore\KeyValueStoreExpirableInterface>
 *
 * @internal
 */
final class GuardedExpirableStore extends GuardedStore implements KeyValueStoreExpirableInterface {

  /**
   * {@inheritdoc}
   */
  public function setWithExpire(mixed $key, mixed $value, mixed $expire): void {
    $this->toWrite([$key])->setWithExpire($key, $value, $expire);
  }

  /**
   * {@inheritdoc}
   */
  public function setWithExpireIfNotExists(mixed $key, mixed $value, mixed $expire): bool {
    return (bool) $this->toWrite([$key])->setWithExpireIfNotExists($key, $value, $expire);
  }

  /**
   * {@inheritdoc}
   *
   * @param array<mixed> $data
   *   The values, by key.
   * @param int $expire
   *   Their lifetime, in seconds.
   */
  public function setMultipleWithExpire(array $data, mixed $expire): void {
    $this->toWrite(array_keys($data))->setMultipleWithExpire($data, $expire);
  }

}
