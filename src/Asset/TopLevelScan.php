<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Tells cheaply whether a script may have a top-level const, let or class.
 *
 * It only counts brackets, since a parser is too slow for a page's request.
 *
 * @internal
 */
final class TopLevelScan {

  /**
   * A bracket, or the start of a declaration, outside comments and literals.
   */
  private const TOKEN = <<<'REGEX'
    ~
      (?: //[^\n]*+
        | /\*(?:[^*]++|\*(?!/))*+\*/
        | (?<string> "(?:[^"\\\n]++|\\.)*+" | '(?:[^'\\\n]++|\\.)*+' )
        | (?<template> `(?:[^`\\$]++|\\.|\$(?<braces>\{(?:[^{}`"'/]++|(?&string)|(?&template)|(?&regex)|(?&braces)|["'/])*+\})?+)*+` )
        # A slash starts a regular expression where a value is expected.
        | (?<regex> (?<=[=(,:;!&|?{}\[>]|return) \s*+ /(?![*/])(?:[^/\\\[\n]++|\\.|\[(?:[^\]\\\n]++|\\.)*+\])++/ )
      ) (*SKIP)(*FAIL)
      | [{}()]
      | (?<![\w$.]) (?: (?:const|let)(?![\w$]) | (?<!=|=\s)class(?=\s) )
    ~xs
    REGEX;

  /**
   * A brace that has only comments before it.
   *
   * Where a block is all that a file has, core's minifier drops its braces.
   */
  private const LEADING_BLOCK = '~^(?:\xEF\xBB\xBF|\s++|//[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+\{~';

  /**
   * Scans a script. If in doubt, the answer is yes.
   */
  public static function mayDeclare(string $source): bool {
    if (!preg_match('/\b(?:const|let|class)\b/', $source)) {
      return FALSE;
    }
    if (preg_match(self::LEADING_BLOCK, $source) || preg_match_all(self::TOKEN, $source, $tokens) === FALSE) {
      return TRUE;
    }
    $depth = 0;
    foreach ($tokens[0] as $token) {
      $step = ['{' => 1, '(' => 1, '}' => -1, ')' => -1][$token] ?? 0;
      if ($depth === 0 && $step !== 1) {
        return TRUE;
      }
      $depth += $step;
    }
    return $depth !== 0;
  }

}
