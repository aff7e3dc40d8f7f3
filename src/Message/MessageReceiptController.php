<?php

declare(strict_types=1);

namespace Drupal\refreshless\Message;

use Drupal\refreshless\Http\Protocol;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\Exception\BadRequestHttpException;

/**
 * Takes back the messages of a page that the client could not show.
 *
 * @internal
 */
final class MessageReceiptController {

  public function __construct(
    private readonly MessageReceipts $receipts,
  ) {}

  /**
   * Redeems a receipt. Receipts come in a header, which no other site can send.
   */
  public function __invoke(Request $request): Response {
    $this->receipts->redeem($request->headers->get(Protocol::MESSAGES) ?? throw new BadRequestHttpException('The receipt is missing.'));
    return new Response('', Response::HTTP_NO_CONTENT);
  }

}
