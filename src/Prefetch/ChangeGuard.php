<?php

declare(strict_types=1);

namespace Drupal\refreshless\Prefetch;

use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Event\StatementExecutionStartEvent;
use Symfony\Component\EventDispatcher\EventDispatcherInterface;
use Symfony\Component\HttpFoundation\Request;

/**
 * Watches a request ahead of a click for changes, and keeps them from lasting.
 *
 * A change to the session or a cookie is noticed afterwards, and taken back. A
 * write to the database is stopped before it happens: a transaction around the
 * page would hold its locks for as long as the page takes, and undo the filling
 * of caches too.
 *
 * @internal
 */
final class ChangeGuard {

  /**
   * The session and cookies that the watched request began with, if one is watched.
   */
  private ?VisitorState $visitor = NULL;

  /**
   * The kind of the first change, which is the reason for the refusal.
   */
  private ?string $change = NULL;

  /**
   * Whether other code had switched on the database's events, and still needs them.
   */
  private bool $eventsWereOn = FALSE;

  public function __construct(
    private readonly Connection $database,
    private readonly EventDispatcherInterface $dispatcher,
  ) {}

  /**
   * Starts to watch a request.
   *
   * The database's events are switched on only now, so that other requests do not
   * pay for them.
   */
  public function start(Request $request): void {
    $this->visitor = new VisitorState($request);
    $this->change = NULL;
    $this->eventsWereOn = $this->database->isEventEnabled(StatementExecutionStartEvent::class);
    $this->dispatcher->addListener(StatementExecutionStartEvent::class, [$this, 'checkStatement']);
    $this->database->enableEvents([StatementExecutionStartEvent::class]);
  }

  /**
   * Stops watching, and takes back a change.
   */
  public function stop(): void {
    if (!$this->isWatching()) {
      return;
    }
    if ($this->change()) {
      $this->visitor?->restore();
    }
    $this->visitor = $this->change = NULL;
    $this->dispatcher->removeListener(StatementExecutionStartEvent::class, [$this, 'checkStatement']);
    if (!$this->eventsWereOn) {
      $this->database->disableEvents([StatementExecutionStartEvent::class]);
    }
  }

  /**
   * Tells whether a request is being watched.
   */
  public function isWatching(): bool {
    return $this->visitor !== NULL;
  }

  /**
   * Returns the kind of change that the request has tried, if any.
   */
  public function change(): ?string {
    return $this->change ??= $this->visitor?->hasChanged() ? 'session' : NULL;
  }

  /**
   * Notes a cookie that is set on a response, which only the caller can see.
   */
  public function noteCookie(): void {
    $this->change ??= 'session';
  }

  /**
   * Ends a watched request, which is about to do what cannot be taken back.
   *
   * The change stays noted, in case some code catches the error.
   */
  public function forbid(): void {
    if ($this->isWatching()) {
      $this->change ??= 'write';
      throw new ChangeAttempt();
    }
  }

  /**
   * Stops a statement that would change the site.
   */
  public function checkStatement(StatementExecutionStartEvent $event): void {
    if (!Housekeeping::covers($event->queryString, $event->args, $this->database->getPrefix())) {
      $this->forbid();
    }
  }

}
