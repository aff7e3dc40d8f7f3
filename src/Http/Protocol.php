<?php

declare(strict_types=1);

namespace Drupal\refreshless\Http;

use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;

/**
 * The headers that client and server exchange. See js/src/network/protocol.ts.
 *
 * @internal
 */
final class Protocol {

  /**
   * Request: marks the request as ours, and holds the document's signals as JSON.
   */
  public const SIGNALS = 'X-Refreshless-Signals';

  /**
   * Response: load this URL in full, for the reason given.
   */
  public const RELOAD = 'X-Refreshless-Reload';

  /**
   * Response: a redirect's status code, a space, and its target.
   *
   * A target on this site is given without its origin. The `Location` header has
   * the target as it was.
   */
  public const REDIRECT = 'X-Refreshless-Redirect';

  /**
   * Response: the method of the request that an instruction answers, unless GET or HEAD.
   *
   * After a web server's redirect, the client cannot tell which method arrived.
   */
  public const METHOD = 'X-Refreshless-Method';

  /**
   * Both ways: a receipt for the status messages that a page has used up.
   */
  public const MESSAGES = 'X-Refreshless-Messages';

  /**
   * Request: `prefetch` if sent ahead of a click. The header's name is Turbo's.
   */
  public const PURPOSE = 'X-Sec-Purpose';

  /**
   * Request: sent because a link to the page is in view.
   */
  public const PRELOAD = 'X-Refreshless-Preload';

  /**
   * Request: a preload that is to be answered from a cache, or not at all.
   */
  public const GUESS = 'X-Refreshless-Guess';

  /**
   * Request: the tags of the speculation rules for which the browser sends it.
   */
  public const SPECULATION_TAGS = 'Sec-Speculation-Tags';

  /**
   * Request: the client will show the page while BigPipe is still sending it.
   */
  public const BIG_PIPE = 'X-Refreshless-Big-Pipe';

  /**
   * Response: why a request ahead of a click is not answered.
   */
  public const REFUSAL = 'X-Refreshless-Refusal';

  /**
   * Both ways: the media type of Turbo Stream actions.
   */
  public const STREAM_TYPE = 'text/vnd.turbo-stream.html';

  /**
   * Tells whether a request was sent ahead of a click, by our client or at its bidding.
   */
  public static function isSpeculative(Request $request): bool {
    return $request->isMethodCacheable() && (self::isOurs($request)
      ? $request->headers->has(self::PURPOSE)
      : str_contains((string) $request->headers->get(self::SPECULATION_TAGS), '"refreshless"'));
  }

  /**
   * Tells whether our client sent a request.
   */
  public static function isOurs(?Request $request): bool {
    return (bool) $request?->headers->has(self::SIGNALS);
  }

  /**
   * Builds an answer for our client alone.
   *
   * Its status is one that caches do not store by default, in case one of them
   * is set to ignore Cache-Control.
   */
  public static function instruction(string $header, string $value): Response {
    return new Response('', Response::HTTP_ACCEPTED, [
      $header => $value,
      'Cache-Control' => 'no-store, private',
    ]);
  }

  /**
   * Builds the refusal of a request that was sent ahead of a click.
   *
   * To its own request, a browser would show any answer that is no error.
   */
  public static function refusal(Request $request, string $reason): Response {
    $refusal = self::instruction(self::REFUSAL, $reason);
    return self::isOurs($request) ? $refusal : $refusal->setStatusCode(Response::HTTP_PRECONDITION_FAILED);
  }

}
