<?php

/**
 * @file
 * Routes requests for PHP's own web server, as Drupal's .htaccess would.
 */

declare(strict_types=1);

$path = rawurldecode(explode('?', $_SERVER['REQUEST_URI'])[0]);
$root = $_SERVER['DOCUMENT_ROOT'];

// Refuses hidden files, which include the databases, and a site's settings.
if (str_contains($path, '/.') || preg_match('~/sites/[^/]+/(?!files/|modules/)~', $path)) {
  http_response_code(403);
  return TRUE;
}
if (is_file($root . $path) && !str_ends_with($path, '.php')) {
  // PHP's server lets nothing be cached, so every page would fetch and decode
  // the theme's fonts and icons again. Scripts and stylesheets stay uncached,
  // because tests look at which of them go over the wire.
  $type = ['woff2' => 'font/woff2', 'svg' => 'image/svg+xml'][pathinfo($path, PATHINFO_EXTENSION)] ?? NULL;
  if (!$type || !str_starts_with($path, '/core/')) {
    return FALSE;
  }
  header("Content-Type: $type");
  header('Content-Length: ' . filesize($root . $path));
  header('Cache-Control: max-age=31536000');
  readfile($root . $path);
  return TRUE;
}

$folder = str_starts_with("$path/", '/subfolder/') ? '/subfolder' : '';
$script = preg_match('~^.*?\.php(?=/|$)~', $path, $match) && is_file($root . $match[0])
  ? $match[0]
  : "$folder/index.php";
$_SERVER['SCRIPT_FILENAME'] = $root . $script;
$_SERVER['SCRIPT_NAME'] = $_SERVER['PHP_SELF'] = $script;
chdir(dirname($root . $script));
require $root . $script;
