<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Event\StatementExecutionStartEvent;
use Symfony\Component\EventDispatcher\EventDispatcherInterface;

/**
 * Stops each statement of a watched request that is not known to be harmless.
 *
 * A write is stopped before it happens: a transaction around the page would hold
 * its locks for as long as the page takes, and undo the filling of caches too.
 *
 * @internal
 */
final class StatementGuard {

  public function __construct(
    private readonly ChangeGuard $guard,
    private readonly Connection $database,
    private readonly EventDispatcherInterface $dispatcher,
  ) {}

  /**
   * Switches the database's events on, which ordinary requests need not pay for.
   */
  public function start(): void {
    $this->dispatcher->addListener(StatementExecutionStartEvent::class, $this->check(...));
    $this->database->enableEvents([StatementExecutionStartEvent::class]);
  }

  /**
   * Stops a statement that may change the site.
   */
  private function check(StatementExecutionStartEvent $event): void {
    if ($this->guard->isWatching() && !Housekeeping::coversStatement($event->queryString, $event->args, $this->database->getPrefix())) {
      $this->guard->forbid();
    }
  }

}
