<?php

declare(strict_types=1);

namespace Drupal\refreshless\Partial;

use Drupal\Core\PageCache\RequestPolicyInterface;
use Symfony\Component\HttpFoundation\Request;

/**
 * Keeps Dynamic Page Cache from taking a lazy block for its page.
 *
 * The two have the same route. The block is in the render cache all the same.
 *
 * @internal
 */
final class LazyBlockPolicy implements RequestPolicyInterface {

  /**
   * {@inheritdoc}
   */
  public function check(Request $request): ?string {
    return BlockRequest::isBehind($request) ? self::DENY : NULL;
  }

}
