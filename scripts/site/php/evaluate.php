<?php

/**
 * @file
 * Boots the site, runs the PHP given as argument, and prints its result.
 */

declare(strict_types=1);

use Drupal\Core\DrupalKernel;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Routing\Route;

$autoloader = require getcwd() . '/autoload.php';
$request = Request::create('http://127.0.0.1/', server: ['SCRIPT_NAME' => '/index.php']);
$request->attributes->set('_route_object', new Route('<none>'));
$request->attributes->set('_route', '<none>');

$kernel = DrupalKernel::createFromRequest($request, $autoloader, 'prod');
$kernel->boot();
$kernel->preHandle($request);

try {
  // The code runs in a function, so that its variables do not become globals.
  echo json_encode((static fn (): mixed => eval($_SERVER['argv'][1]))(), JSON_THROW_ON_ERROR);
}
catch (\Throwable $error) {
  fwrite(STDERR, (string) $error);
  exit(1);
}
// Lets services write what they hold back until a request's end.
$kernel->terminate($request, new Response());
