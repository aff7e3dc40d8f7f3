<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Cache\CacheBackendInterface;
use Symfony\Component\DependencyInjection\Attribute\Autowire;

/**
 * Puts a page script in a block, so that it can declare its names again.
 *
 * A document never forgets a top-level const, let or class. In a block they are
 * local, and accessors on `window` take their place for other scripts.
 *
 * @internal
 */
final class BlockWrapper {

  /**
   * Part of the names under which wrapped scripts are cached. Raise it with a change.
   */
  public const VERSION = 2;

  /**
   * The most bytes to parse. The parser needs 200 times as much memory.
   */
  private const MAX_SIZE = 300_000;

  private const BYTE_ORDER_MARK = "\xEF\xBB\xBF";

  /**
   * Exports a list of [name, getter, setter, whether it is a function] to `w`.
   *
   * It uses no global by its name, since the block may declare any.
   * - The getter fails before the declaration has run, and the setter also for a
   *   constant: the property is then what it would be without the accessor.
   * - A name that is taken stays as it is, unless by such an accessor. But a
   *   function replaces it, as it would without the block.
   * - A `var` of an earlier page is empty, and cannot become an accessor. The
   *   function that this returns fills it, at the block's end.
   */
  private const EXPORT = <<<'JS'
    ((w,l,O=w.Object,e=[])=>{
      for(const[n,g,s,f]of l){
        const d=O.getOwnPropertyDescriptor(w,n),c=()=>w.Reflect.set(w,n,g());
        if(!d||d.get?.name=="refreshless")O.defineProperty(w,n,{
          configurable:true,
          enumerable:true,
          get:function refreshless(){try{return g()}catch{return O.getPrototypeOf(w)[n]}},
          set(v){try{s(v)}catch{O.defineProperty(w,n,{value:v,writable:true})}}
        });
        else if(f)c();
        else if(d.writable&&d.value===void 0)e.push(c)
      }
      return()=>e.forEach(c=>c())
    })
    JS;

  public function __construct(
    #[Autowire(service: 'cache.data')]
    private readonly CacheBackendInterface $cache,
  ) {}

  /**
   * Tells cheaply whether wrap() may change a script.
   */
  public static function mayBeNeeded(string $source): bool {
    return strlen($source) <= self::MAX_SIZE && !str_starts_with($source, '#!') && mb_check_encoding($source, 'UTF-8') && TopLevelScan::mayDeclare($source);
  }

  /**
   * Wraps a script if it needs that and would still run. Its lines keep their numbers.
   *
   * @param string $source
   *   The script.
   * @param bool $isAlone
   *   FALSE in an aggregate, where "use strict" has no effect.
   */
  public function wrap(string $source, bool $isAlone = TRUE): string {
    $code = str_starts_with($source, self::BYTE_ORDER_MARK) ? substr($source, 3) : $source;
    $names = self::mayBeNeeded($code) ? $this->namesIn($code) : NULL;
    if (!$names) {
      return $source;
    }
    $entry = static fn (string $name): string => "[\"$name\",()=>$name,$name\$=>$name=$name\$" . (in_array($name, $names->functions, TRUE) ? ',1]' : ']');
    $list = implode(',', array_map($entry, [...$names->lexical, ...$names->functions]));
    $export = preg_replace('/\n\s*/', '', self::EXPORT);
    return ($names->isStrict && $isAlone ? '"use strict";' : '') . "{const refreshless\$=$export(this,[$list]);$code\n;refreshless\$()}\n";
  }

  /**
   * Parses a script, once for each content.
   */
  private function namesIn(string $source): ?TopLevelNames {
    $id = 'refreshless:names:' . self::VERSION . ':' . hash('sha256', $source);
    if ($cached = $this->cache->get($id)) {
      return $cached->data ?? NULL;
    }
    $names = TopLevelNames::read($source);
    $this->cache->set($id, $names);
    return $names;
  }

}
