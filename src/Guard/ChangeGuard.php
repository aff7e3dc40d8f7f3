<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\refreshless\Http\Protocol;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Watches a request ahead of a click for changes, and keeps them from lasting.
 *
 * A change to the session or a cookie is noticed afterwards, and taken back. The
 * other classes in this folder stop any other change before it happens.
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

  public function __construct(
    private readonly RequestStack $requestStack,
  ) {}

  /**
   * Tells whether the request is sent ahead of a click, be it watched yet or not.
   */
  public function isForPrefetch(): bool {
    $request = $this->requestStack->getMainRequest();
    return $request && Protocol::isSpeculative($request);
  }

  /**
   * Tells whether the request is sent ahead of a click, or is not known yet.
   *
   * Services that a middleware needs, such as the state, take their stores before
   * the request is on the stack.
   */
  public function mayWatch(): bool {
    return !$this->requestStack->getMainRequest() || $this->isForPrefetch();
  }

  /**
   * Starts to watch a request.
   */
  public function start(Request $request): void {
    $this->visitor = new VisitorState($request);
    $this->change = NULL;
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

}
