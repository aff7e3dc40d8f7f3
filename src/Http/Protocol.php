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
   *
   * `prefetch;vouched` says that the site has marked the link as safe.
   */
  public const PURPOSE = 'X-Sec-Purpose';

  /**
   * Request: sent because a link to the page is in view.
   */
  public const PRELOAD = 'X-Refreshless-Preload';

  /**
   * Request: the tags of the speculation rules for which the browser sends it.
   */
  public const SPECULATION_TAGS = 'Sec-Speculation-Tags';

  /**
   * Request: stands for the header above in HeaderCheck, since no script may send that.
   */
  public const SPECULATION_TAGS_STAND_IN = 'X-Sec-Speculation-Tags';

  /**
   * Request: the client will show the page while BigPipe is still sending it.
   */
  public const BIG_PIPE = 'X-Refreshless-Big-Pipe';

  /**
   * Response: why a request ahead of a click is not answered.
   */
  public const REFUSAL = 'X-Refreshless-Refusal';

  /**
   * Response: if a click uses this prefetched page, request it again as a page view.
   */
  public const REPEAT = 'X-Refreshless-Repeat';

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
   * Returns the signals of the document that sent a request.
   *
   * @return array<mixed>
   *   The values by name, as far as the header has any.
   */
  public static function signals(Request $request): array {
    return (array) json_decode((string) $request->headers->get(self::SIGNALS), TRUE);
  }

  /**
   * Keeps an answer that is meant for our client from reaching anyone else.
   *
   * Some proxies force a lifetime on every answer, but still go by its Vary.
   *
   * @param \Symfony\Component\HttpFoundation\Response $response
   *   The answer.
   * @param string ...$causes
   *   Further request headers that have brought it about.
   */
  public static function keepPrivate(Response $response, string ...$causes): Response {
    $response->headers->set('Cache-Control', 'no-store, private');
    return $response->setVary(implode(', ', [self::SIGNALS, self::PURPOSE, self::SPECULATION_TAGS, ...$causes]));
  }

  /**
   * Builds an answer for our client alone, with a status that caches do not store by default.
   */
  public static function instruction(string $header, string $value): Response {
    return self::keepPrivate(new Response('', Response::HTTP_ACCEPTED, [$header => $value]));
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
