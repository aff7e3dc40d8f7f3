<?php

declare(strict_types=1);

namespace Drupal\refreshless\Http;

/**
 * The lazy block that a rightly signed URL asks for. See Partial\BlockRequest.
 *
 * @internal
 */
final class RequestedBlock {

  public function __construct(
    public readonly string $id,
    public readonly string $signature,
  ) {}

}
