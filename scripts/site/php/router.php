<?php

/**
 * @file
 * Routes requests for PHP's own web server, as Drupal's .htaccess would.
 */

declare(strict_types=1);

$path = rawurldecode(explode('?', $_SERVER['REQUEST_URI'])[0]);
$root = $_SERVER['DOCUMENT_ROOT'];

// Hidden files include the databases.
if (str_contains($path, '/.') || preg_match('~/sites/[^/]+/(?!files/|modules/)~', $path)) {
  http_response_code(403);
  return TRUE;
}
if (is_file($root . $path) && !str_ends_with($path, '.php')) {
  return FALSE;
}

$folder = str_starts_with("$path/", '/subfolder/') ? '/subfolder' : '';
$script = preg_match('~^.*?\.php(?=/|$)~', $path, $match) && is_file($root . $match[0])
  ? $match[0]
  : "$folder/index.php";
$_SERVER['SCRIPT_FILENAME'] = $root . $script;
$_SERVER['SCRIPT_NAME'] = $_SERVER['PHP_SELF'] = $script;
chdir(dirname($root . $script));
require $root . $script;
