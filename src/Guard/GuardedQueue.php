<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\Core\Queue\QueueInterface;

/**
 * A queue that a watched request cannot change, whatever its back end.
 *
 * @internal
 */
final class GuardedQueue implements QueueInterface {

  public function __construct(
    private readonly QueueInterface $inner,
    private readonly ChangeGuard $guard,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function numberOfItems(): int {
    return (int) $this->inner->numberOfItems();
  }

  /**
   * {@inheritdoc}
   *
   * Services call this as they start, and it adds nothing to the queue.
   */
  public function createQueue(): void {
    $this->inner->createQueue();
  }

  /**
   * {@inheritdoc}
   */
  public function createItem(mixed $data): mixed {
    return $this->toWrite()->createItem($data);
  }

  /**
   * {@inheritdoc}
   */
  public function claimItem(mixed $lease_time = 3600): mixed {
    return $this->toWrite()->claimItem($lease_time);
  }

  /**
   * {@inheritdoc}
   */
  public function deleteItem(mixed $item): void {
    $this->toWrite()->deleteItem($item);
  }

  /**
   * {@inheritdoc}
   */
  public function releaseItem(mixed $item): bool {
    return (bool) $this->toWrite()->releaseItem($item);
  }

  /**
   * {@inheritdoc}
   */
  public function deleteQueue(): void {
    $this->toWrite()->deleteQueue();
  }

  /**
   * Gives the queue for a write, unless the guard forbids that.
   */
  private function toWrite(): QueueInterface {
    $this->guard->forbid();
    return $this->inner;
  }

}
